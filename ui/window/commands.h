#pragma once

// Actions of the main window.

#include "ui/widgets/key_return.h"

#include <QMenu>
#include <QToolButton>

namespace parasol {

/// The window holds the action too, so that its keys work while a presentation hides the menus. The menu may be null.
inline QAction* addCommand(QWidget& window, QMenu* menu, const QString& text, const QKeySequence& keys,
                           const std::function<void()>& action) {
    QAction* command = window.addAction(text, keys, &window, [action] {
        finishTyping();
        action();
    });
    command->setObjectName(command->iconText());
    if (menu)
        menu->addAction(command);
    return command;
}

/// A click on it leaves the keys with the plot.
inline QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName() + " button");
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

} // namespace parasol
