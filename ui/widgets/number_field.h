#pragma once

// Fields and sliders for numbers, which read them as people type them.

#include "ui/widgets/controls.h"

#include <QLineEdit>
#include <QSlider>

namespace parasol {

/// A line of text that takes effect on Enter or when it is left. What is refused stays, with the reason beside it.
class EntryField : public QLineEdit {
public:
    /// May throw InputError, or return the problem.
    using Apply = std::function<std::optional<Problem>(const std::string& text)>;

    EntryField(const char* name, ProblemLabel* problem, Apply apply);

    /// Shows the true value, unless it is unchanged and the user is at work on the field.
    void display(const QString& text);

protected:
    bool event(QEvent* event) override;

private:
    void commit();
    void revert();

    ProblemLabel* problem_;
    Apply apply_;
    QString displayed_;
    bool refused_ = false;
};

/// A field for one number: 0.35, 0,35, 1e-3 or pi/2, in every locale.
EntryField* numberField(const char* name, ProblemLabel* problem,
                        const std::function<std::optional<Problem>(double)>& apply);

QString fieldText(double value);

/// A slider and a number field for one quantity. A drag is one gesture of the document.
class SliderField : public QWidget {
public:
    struct Span {
        double from;
        double to;
        Scale scale = Scale::Linear;
        double step = 0; ///< With it, the slider takes only its multiples.
        bool operator==(const Span&) const = default;
    };

    SliderField(Workspace& workspace, const char* name, const QString& tooltip, ProblemLabel* problem,
                const std::function<Span()>& span, const std::function<double()>& value,
                const std::function<std::optional<Problem>(double)>& apply);

    void setUnderEnds(QWidget* left, QWidget* right);

private:
    double valueAt(int position) const;

    QSlider* slider_;
    Span span_{0, 0};
};

} // namespace parasol
