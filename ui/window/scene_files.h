#pragma once

#include "ui/document/lesson.h"
#include "ui/results/workspace.h"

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

    /// Asks if there is unsaved work. False if the user wants to keep it.
    bool mayDropWork();

    const std::optional<Lesson>& lesson() const { return lesson_; }
    void moveInLesson(int slides);

    static QStringList recentFiles();

signals:
    void lessonChanged();
    void saved(const QString& path);

private:
    void show(const LoadedScene& loaded, const QString& source, Document::Saved state);
    void showSlide(int slide);

    Workspace& workspace_;
    QWidget* window_;
    std::optional<Lesson> lesson_;
};

} // namespace parasol
