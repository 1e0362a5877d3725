#pragma once

// Small widgets that stay in step with the document by themselves.

#include "ui/view/words.h"
#include "ui/widgets/layouts.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

namespace parasol {

/// Calls the function now and after every change, for as long as the widget lives.
void follow(Workspace& workspace, QObject* widget, const std::function<void()>& refresh);

/// Sets a tooltip whose text wraps, and the same text as the accessible description.
void explain(QWidget* widget, const QString& tooltip);
/// Also sets the object name, by which tests find the widget.
void explain(QWidget* widget, const QString& name, const QString& tooltip);

/// Lets the wheel scroll the sidebar, and not change the widget's value, unless the widget has the focus.
void ignoreWheelUnlessFocused(QWidget* widget);

/// Whether the event asks a text field to keep Undo or Redo for itself. The document's history serves instead.
bool claimsUndo(const QEvent* event);

/// Where `items` is a function, the list follows the document too.
QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip,
                     const std::function<QStringList()>& items, const std::function<int()>& current,
                     const std::function<void(int)>& choose);
QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip, const QStringList& items,
                     const std::function<int()>& current, const std::function<void(int)>& choose);

/// A part of a view that is on or off: a layer, or a boolean member.
class ViewFlag {
public:
    ViewFlag(Layer layer) : layer_(layer) {}
    ViewFlag(bool View::*member) : member_(member) {}
    bool isOn(const View& view) const { return member_ ? view.*member_ : view.shows(layer_); }
    void set(View& view, bool on) const;

private:
    Layer layer_{};
    bool View::*member_ = nullptr;
};

QCheckBox* checkBox(Workspace& workspace, const QString& name, const QString& text, const QString& tooltip,
                    const std::function<bool()>& isOn, const std::function<void(bool)>& set);
QCheckBox* viewSwitch(Workspace& workspace, const QString& text, const QString& tooltip, ViewFlag flag);
QToolButton* textButton(const QString& text, const QString& tooltip, const std::function<void()>& action);

/// A message beside the field that it concerns; hidden while there is none.
class ProblemLabel : public QLabel {
public:
    ProblemLabel();
    void say(const QString& message);
    void report(const std::optional<Problem>& problem) { say(problem ? sentenceOf(problem->message) : QString()); }
};

/// A heading that folds its content away.
class Fold : public QWidget {
public:
    enum class Initially { Open, Folded };

    Fold(const QString& title, QWidget* content, Initially state = Initially::Open);
    void setOpen(bool open);

private:
    QToolButton* heading_;
    QWidget* content_;
};

} // namespace parasol
