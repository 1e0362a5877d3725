#pragma once

// The lesson of a window: which slide is shown, and the edits to its list of slides.

#include "ui/lessons/lesson.h"
#include "ui/workspace/workspace.h"

namespace parasol {

/// When the step that Undo would take back was made, or the earliest of all times if there is none.
std::chrono::steady_clock::time_point timeOfLastStep(const QUndoStack* history);

/// The shown slide is the workspace's document. Each slide keeps its own history of edits, and the list has another.
/// It also decides when a change is only tried: while presenting, and on the slides of a built-in lesson.
class OpenLesson : public QObject {
    Q_OBJECT

public:
    explicit OpenLesson(Workspace& workspace);
    ~OpenLesson() override;

    const std::optional<Lesson>& lesson() const { return lesson_; }
    std::optional<int> current() const { return lesson_ ? lesson_->current : std::nullopt; }
    std::optional<int> indexOf(const std::shared_ptr<Slide>& slide) const;

    /// The history of the list of slides.
    QUndoStack& history() { return history_; }
    /// Null for a slide that has not been shown.
    QUndoStack* historyOf(const std::shared_ptr<Slide>& slide) const;

    void open(Lesson lesson);
    /// A new one, whose first slide is the present scene.
    void begin();
    void close();

    void show(int slide);
    /// Keeps the shown slide, before the document opens a scene from elsewhere.
    void leaveSlide();

    /// When a presentation ends, all that was tried in it is taken back, with an offer to keep it.
    void setPresenting(bool presenting);
    bool isPresenting() const { return presenting_; }

    /// Makes a slide of the present scene. It follows the shown slide, which goes back to its baseline and keeps its
    /// words. A scene from elsewhere goes to the end, with its words.
    void addPresentScene();
    void resetSlide();
    void duplicate(int slide);
    void move(int slide, int to);
    void rename(int slide, const QString& title);
    void remove(int slide);

    /// With the shown slide as it would be saved now. There must be a lesson.
    Lesson snapshot() const;

    /// Counted from 0.
    std::vector<int> editedSlides() const;
    bool isModified() const { return lesson_ && (lesson_->isRearranged() || !editedSlides().empty()); }

    /// Returns the messages of what was not written.
    QStringList saveTo(const QString& folder, const Consent& consent);

signals:
    void changed();
    /// The user has gone to another slide. It comes before changed().
    void turned();

private:
    class Step;
    class AddStep;

    /// What a slide that has been shown has beside its scene.
    struct Visit {
        Document::History history;
        std::optional<Scene> tried{};
    };
    /// A scene for each of some slides. A null slide stands for the scene from elsewhere.
    using SceneBySlide = std::vector<std::pair<std::shared_ptr<Slide>, Scene>>;

    std::shared_ptr<Slide> shownSlide() const;
    void storeShown(Lesson& in) const;
    void putAwayShown();
    void showCurrent();
    /// The list with a new slide of this scene.
    Lesson::Slides withNewSlide(int at, Scene scene) const;

    std::optional<Document::Trial> trialFor(const std::shared_ptr<Slide>& slide) const;
    void beginTrial();
    void endTrials();
    void keep(const SceneBySlide& scenes);

    Workspace& workspace_;
    std::optional<Lesson> lesson_;
    std::map<std::shared_ptr<Slide>, Visit> visits_;
    QUndoStack history_;
    bool presenting_ = false;
};

} // namespace parasol
