#pragma once

// Opening and saving scenes and lessons, with the questions that go with it.

#include "ui/workspace/open_lesson.h"

#include <QWidget>

namespace parasol {

/// Opens and saves scenes and lessons, and asks before unsaved work is dropped.
class SceneFiles : public QObject {
    Q_OBJECT

public:
    SceneFiles(Workspace& workspace, QWidget* window);

    /// A scene file, an exported PNG, a built-in scene or the folder of a lesson.
    void open(const QString& source);
    void openEmpty();
    void chooseAndOpen();
    void chooseAndOpenLesson();
    void newLesson();
    void closeLesson();

    /// Asks nothing. `file` is what savingFileOf() gave before the source was read.
    void adopt(const LoadedScene& loaded, const QString& source, const KnownFile& file = {});

    /// False if nothing was saved.
    bool save();
    bool saveAs();
    bool saveTo(const QString& path);
    /// The scene, and all of its lesson. False if anything is left unsaved; it keeps its changes.
    bool saveAll();
    bool saveLessonAs();
    bool saveLessonTo(const QString& folder);

    /// Ask if there is unsaved work: in all that is open, or in a scene that is no slide. False if the user wants to
    /// keep it.
    bool mayDropWork();
    bool mayDropScene();

    OpenLesson& slides() { return slides_; }
    const std::optional<Lesson>& lesson() const { return slides_.lesson(); }
    void showSlide(int slide);
    void moveInLesson(int slides);

    /// While its slides are edited, a lesson stays open beside another scene, which can so become one of them.
    void setEditingSlides(bool editing) { editingSlides_ = editing; }

    static QStringList recentFiles();

signals:
    void saved(const QString& path);

private:
    bool mayOpenScene();
    bool mayDropLesson();
    bool refusesUnreadableSlide();
    Consent consent() const;

    Workspace& workspace_;
    QWidget* window_;
    OpenLesson slides_{workspace_};
    bool editingSlides_ = false;
};

} // namespace parasol
