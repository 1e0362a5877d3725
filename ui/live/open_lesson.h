#pragma once

// The lesson of a window: which slide is shown, and the edits to its list of slides.

#include "ui/document/lesson.h"
#include "ui/live/workspace.h"

namespace parasol {

/// The shown slide is the workspace's document. Each edit here shows a slide anew, which empties the document's
/// history; so whatever that holds is later than all in history().
class OpenLesson : public QObject {
    Q_OBJECT

public:
    explicit OpenLesson(Workspace& workspace);

    const std::optional<Lesson>& lesson() const { return lesson_; }
    std::optional<int> current() const { return lesson_ ? lesson_->current : std::nullopt; }
    QUndoStack& history() { return history_; }

    void open(Lesson lesson);
    /// A new one, whose first slide is the present scene.
    void begin();
    void close();

    void show(int slide);
    /// Keeps the shown slide, before the document opens a scene from elsewhere.
    void leaveSlide();

    /// After the shown slide, and without its words; or at the end, if the scene is from elsewhere.
    void addPresentScene();
    void duplicate(int slide);
    void move(int slide, int to);
    void rename(int slide, const QString& title);
    void remove(int slide);

    /// With the shown slide as it is now. There must be a lesson.
    Lesson snapshot() const;

    /// Counted from 0.
    std::vector<int> editedSlides() const;
    bool isModified() const { return lesson_ && (lesson_->isRearranged() || !editedSlides().empty()); }

    /// Returns the messages of what could not be written.
    QStringList saveTo(const QString& folder);

signals:
    void changed();

private:
    class Step;

    void storeShown(Lesson& in) const;
    void showCurrent();
    void insert(const QString& name, int at, Scene scene);

    Workspace& workspace_;
    std::optional<Lesson> lesson_;
    QUndoStack history_;
    bool slideIsBroken_ = false;
};

} // namespace parasol
