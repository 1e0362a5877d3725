#pragma once

// Small widgets that stay in step with the document by themselves.

#include "ui/view/words.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QToolButton>

namespace parasol {

/// Calls the function now and after every change, for as long as the widget lives.
void follow(Workspace& workspace, QObject* widget, const std::function<void()>& refresh);

/// Wraps the text, which a plain tooltip would not.
void explain(QWidget* widget, const QString& tooltip);

/// The wheel then scrolls the panel unless the widget has the focus, and changes no value in passing.
void ignoreWheelUnlessFocused(QWidget* widget);

/// Whether the event asks a text field to keep Undo or Redo for itself. The document's history serves instead.
bool claimsUndo(const QEvent* event);

/// Where `items` is a function, the list follows the document too.
QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip,
                     const std::function<QStringList()>& items, const std::function<int()>& current,
                     const std::function<void(int)>& choose);
QComboBox* choiceBox(Workspace& workspace, const char* name, const QString& tooltip, const QStringList& items,
                     const std::function<int()>& current, const std::function<void(int)>& choose);

QCheckBox* viewSwitch(Workspace& workspace, const QString& text, const QString& tooltip, bool View::*flag);
QCheckBox* layerSwitch(Workspace& workspace, const QString& text, const QString& tooltip, Layer layer);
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
