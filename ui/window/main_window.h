#pragma once

// The main window.

#include "ui/window/notices.h"
#include "ui/window/scene_files.h"
#include "ui/workspace/recovery.h"

#include <QMainWindow>
#include <QSplitter>

namespace parasol {

class InkLayer;
class LessonMenu;
class Menus;
class MethodCard;
class NotesPanel;
class PaneArea;
class PlaneCanvas;
class PlaybackBar;
class Sidebar;

/// Arranges the panels around the plane. It opens on the first example.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return workspace_; }
    SceneFiles& files() { return files_; }
    LessonMenu& lessons();

    /// Brings back the unsaved work of a run that crashed: any, or that on the lesson in this folder. False if there is
    /// none.
    bool restoreUnsavedWork(const QString& lessonFolder = {});

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void addCentre();
    void connectParts();
    /// Says in the banner why a blob ends early, for as long as it does.
    void showWhyBlobEnds();
    QWidget* buildLessonColumn();
    void showTitle();
    void showHint();
    void arrange();
    void fitPaneHeight();
    void setTheme(Theme theme);
    void setPresenting(bool presenting);
    double plotZoom() const;
    void enlargeForPresentation();

    Workspace workspace_;
    SceneFiles files_{workspace_, this};
    Recovery recovery_{workspace_, files_.slides()};

    // The widgets refer to the workspace, and the window as their parent would end them only after it.
    std::unique_ptr<QWidget> content_;
    std::unique_ptr<ActivityView> activity_;
    std::unique_ptr<Menus> menus_;
    std::unique_ptr<MethodCard> methodCard_;
    std::unique_ptr<InkLayer> ink_;

    QSplitter* columns_ = nullptr;
    QSplitter* rows_ = nullptr;
    QLabel* readError_ = nullptr;
    Sidebar* sidebar_ = nullptr;
    Banner* banner_ = nullptr;
    PlaneCanvas* plane_ = nullptr;
    PaneArea* panes_ = nullptr;
    NotesPanel* notes_ = nullptr;
    PlaybackBar* playbackBar_ = nullptr;
    QWidget* compactControls_ = nullptr;
    QWidget* bottomControls_ = nullptr;
    QWidget* slideEditor_ = nullptr;
    QWidget* lessonColumn_ = nullptr;
    QWidget* lessonBar_ = nullptr;
    QLabel* slideLabel_ = nullptr;
    QWidget* editButtons_ = nullptr;

    bool presenting_ = false;
    bool showsHint_ = false;
    bool keepsOffer_ = false;
    QString failure_; ///< The last message of a computation.
    QString whyBlobEnds_;
    Qt::WindowStates stateBeforePresenting_;
    QList<int> columnsBeforePresenting_;
    int paneHeightPercent_ = 0;
};

} // namespace parasol
