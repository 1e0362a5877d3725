#pragma once

// The card that a panel's title opens.

#include "ui/sidebar/method_controls.h"
#include "ui/widgets/form.h"

#include <QFrame>

namespace parasol {

/// Edits one method: its rule, variant, h, start, order and label. It floats in the window and is not modal, so the
/// picture follows each change, and Undo and the plane stay at hand.
class MethodEditor : public QFrame {
public:
    MethodEditor(Workspace& workspace, std::size_t index, QWidget* parent);

    std::size_t index() const { return index_; }

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    /// A closed editor is deleted only later, and its method may be gone by then.
    bool isOpen() const;
    Method method() const;
    std::optional<Problem> edit(const QString& name, const std::function<void(Method&)>& change,
                                Document::Merge merge = Document::Merge::No);

    template <class Value>
    Setting<Value> ownSetting(const QString& name, std::optional<Value> Method::*member,
                              Value (*valueOf)(const Scene&, const Method&));
    SliderField* fractionSlider(const char* name, const QString& tooltip, const Setting<double>& setting);

    void showWhen(QWidget* row, bool (*applies)(const Method&));

    QLayout* headingRow();
    void addRuleRows();
    void addVariantRows();
    void addDefinition();
    void addStepRows();
    void addLabelRow();
    QLayout* buttonGrid();
    void fitHeight();

    Workspace& workspace_;
    std::size_t index_;
    Form* form_;
    ProblemLabel* ruleProblem_;
    ProblemLabel* problem_;
};

} // namespace parasol
