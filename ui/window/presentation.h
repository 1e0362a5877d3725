#pragma once

// What a lecturer has at the projector: a clicker's keys, a blank screen, and the tools that point and draw.

#include "ui/window/scene_files.h"

#include <QMainWindow>

class QMenu;

namespace parasol {

class Presentation : public QObject {
    Q_OBJECT

public:
    Presentation(QMainWindow& window, Workspace& workspace, SceneFiles& files);

    void addViewCommands(QMenu* menu);
    void addToolCommands(QMenu* menu);

    /// The buttons of the tools, for the window to place and to own. It needs their commands.
    QWidget* buildToolButtons() const;

    bool isOn() const { return on_ && on_->isChecked(); }
    bool showsSettings() const { return withSettings_->isChecked(); }

signals:
    void toggled(bool on);
    void settingsToggled();

private:
    void setBlank(bool blank);

    QMainWindow& window_;
    Workspace& workspace_;
    SceneFiles& files_;
    QAction* on_ = nullptr;
    QAction* withSettings_ = nullptr;
    QList<QAction*> lastingTools_;
    QWidget* blank_;
};

} // namespace parasol
