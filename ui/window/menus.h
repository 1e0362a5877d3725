#pragma once

// The menus of the main window, with their shortcuts and the dialogs that they open.

#include "ui/canvases/plane_canvas.h"
#include "ui/window/lesson_menu.h"
#include "ui/window/presentation.h"
#include "ui/workspace/undo_order.h"

#include <QMainWindow>

namespace parasol {

class ExportDialog;
class HelpWindow;
class PlotEditor;

class Menus : public QObject {
public:
    /// What the menus offer from the window's other parts.
    struct Hooks {
        QAction* editNotes;
        QList<QAction*> playback;
        std::function<void(Theme)> setTheme;
        PlaneCanvas* plane;
    };

    Menus(QMainWindow& window, Workspace& workspace, SceneFiles& files, Hooks hooks);
    ~Menus() override;

    LessonMenu& lessons() const { return *lessons_; }
    Presentation& presentation() { return presentation_; }

    /// Near this place on the screen.
    void editPlot(Canvas& canvas, Canvas::Part part, QPoint place);

private:
    void addFileMenu();
    void addEditMenu();
    void addPointCommands(QMenu* menu);
    void addViewMenu();
    void addMethodsMenu();
    void addExamplesMenu();
    void addAnnotateMenu();
    void addUndoCommands(QMenu* menu);
    void addHelpMenu();
    QAction* addCommand(QMenu* menu, const QString& text, const QKeySequence& keys,
                        const std::function<void()>& action);
    void showHelp(const QString& page);

    QMainWindow& window_;
    Workspace& workspace_;
    SceneFiles& files_;
    Hooks hooks_;
    UndoOrder undoOrder_{workspace_, files_.slides()};
    Presentation presentation_{window_, workspace_, files_};
    std::unique_ptr<LessonMenu> lessons_;
    std::unique_ptr<PlotEditor> plotEditor_;
    std::unique_ptr<ExportDialog> exportDialog_;
    std::unique_ptr<HelpWindow> help_;
};

} // namespace parasol
