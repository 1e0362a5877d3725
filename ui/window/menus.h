#pragma once

// The menus of the main window, with their shortcuts and the dialogs that they open.

#include "ui/window/scene_files.h"

#include <QMainWindow>

namespace parasol {

class ExportDialog;
class HelpWindow;

class Menus : public QObject {
public:
    /// What the menus offer from the window's other parts.
    struct Hooks {
        QAction* editNotes;
        QList<QAction*> playback;
        std::function<void(Theme)> setTheme;
        std::function<void(bool)> setPresenting;
        std::function<void()> rearrange;
    };

    Menus(QMainWindow& window, Workspace& workspace, SceneFiles& files, Hooks hooks);
    ~Menus() override;

    QAction* previousSlide() const { return previousSlide_; }
    QAction* nextSlide() const { return nextSlide_; }
    const QAction* presentWithSettings() const { return presentWithSettings_; }

private:
    void addFileMenu();
    void addEditMenu();
    void addViewMenu();
    void addMethodsMenu();
    void addExamplesMenu();
    void addLessonsMenu();
    void addHelpMenu();
    QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& action);
    void showHelp(const QString& page);

    QMainWindow& window_;
    Workspace& workspace_;
    SceneFiles& files_;
    Hooks hooks_;
    QAction* previousSlide_ = nullptr;
    QAction* nextSlide_ = nullptr;
    QAction* present_ = nullptr;
    QAction* presentWithSettings_ = nullptr;
    std::unique_ptr<ExportDialog> exportDialog_;
    std::unique_ptr<HelpWindow> help_;
};

} // namespace parasol
