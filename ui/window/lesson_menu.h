#pragma once

// The Lessons menu: moving through slides, editing their list, and the handout.

#include "ui/background/subcommand.h"
#include "ui/window/scene_files.h"

#include <QMainWindow>
#include <QTemporaryDir>

namespace parasol {

class SlideStrip;

class LessonMenu : public QObject {
    Q_OBJECT

public:
    LessonMenu(QMainWindow& window, Workspace& workspace, SceneFiles& files);

    QAction* previous() const { return previous_; }
    QAction* next() const { return next_; }
    QAction* editSlides() const { return editSlides_; }

    /// The strip of slides with its buttons, for the window to place and to own.
    QWidget* buildEditor();

    /// Of the slides as they are now, saved or not.
    void exportHandout(const QString& path);

signals:
    void handoutExported(const QString& path);

private:
    void addSlideCommands(QMenu* menu);
    void chooseHandoutFile();
    void refresh();

    QMainWindow& window_;
    Workspace& workspace_;
    SceneFiles& files_;
    QAction* previous_ = nullptr;
    QAction* next_ = nullptr;
    QAction* editSlides_ = nullptr;
    QAction* add_ = nullptr;
    QAction* duplicate_ = nullptr;
    QAction* rename_ = nullptr;
    QAction* delete_ = nullptr;
    QAction* reset_ = nullptr;
    QList<QAction*> onLesson_;
    QList<QAction*> onSlide_;
    SlideStrip* strip_ = nullptr;
    std::unique_ptr<QTemporaryDir> handoutSlides_;
    QString handoutPath_;
    Subcommand handoutWriter_;
};

} // namespace parasol
