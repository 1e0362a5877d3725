#pragma once

// Opening and saving scenes and lessons, with the questions that go with it.

#include "ui/document/lesson.h"
#include "ui/live/workspace.h"

#include <QWidget>

namespace parasol {

/// Opens and saves scenes and lessons, and asks before unsaved work is dropped.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    SceneFiles(Workspace& workspace, QWidget* window);

    /// A scene file, an exported PNG, a built-in scene or the folder of a lesson.
    void open(const QString& source);
    void chooseAndOpen();
    void chooseAndOpenLesson();

    /// These two ask nothing.
    void adopt(const LoadedScene& loaded, const QString& source);
    void adopt(const Lesson& lesson);

    /// False if nothing was saved.
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    /// The scene, and each other slide of the lesson with changes. False if any is left unsaved; it keeps its changes.
    bool saveAll();

    /// Asks if there is unsaved work. False if the user wants to keep it.
    bool mayDropWork();

    const std::optional<Lesson>& lesson() const { return lesson_; }
    void moveInLesson(int slides);

    static QStringList recentFiles();

signals:
    void lessonChanged();
    void saved(const QString& path);

private:
    void show(const LoadedScene& loaded, const QString& savingPath, Document::Saved state);
    void showSlide(int slide);
    void keepSlide();
    bool saveSlide(int slide, Lesson::Visited& visited);
    /// Empty if the user cancels.
    QString askForPath(const QString& title, const QString& path, const QString& usualName);
    bool write(const Scene& scene, const QString& path);

    Workspace& workspace_;
    QWidget* window_;
    std::optional<Lesson> lesson_;
    bool slideIsBroken_ = false;
};

} // namespace parasol
