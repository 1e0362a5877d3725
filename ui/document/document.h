#pragma once

// The open scene with its history of edits.

#include "core/scene/scene_file.h"
#include "ui/files/known_file.h"
#include "ui/view/view.h"

#include <QObject>
#include <QUndoStack>

#include <chrono>

namespace parasol {

/// A step that knows when it was made, so that Undo can find the latest among several histories.
struct TimedStep : QUndoCommand {
    using QUndoCommand::QUndoCommand;
    std::chrono::steady_clock::time_point made = std::chrono::steady_clock::now();
};

/// The title, the notes and the labels that a user has written on a scene.
struct Words {
    std::string title;
    std::string notes;
    std::vector<Annotation> annotations;

    static Words of(const Scene& scene, const View& view) {
        return {scene.title, scene.notes, view.additions.annotations};
    }
    bool operator==(const Words&) const = default;
};

/// The open scene and its view. The scene is always valid: an edit that would spoil it is refused.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Scene&, View&)>;

    /// With Typing, consecutive edits of the same name are one step to undo.
    enum class Merge { No, Typing };
    enum class Saved { Yes, No };

    /// The steps that led to a scene. Whoever keeps it can open that scene again with its Undo.
    using History = std::shared_ptr<QUndoStack>;
    static History newHistory(Saved saved = Saved::Yes);

    /// During a trial the scene can be changed as ever, but the changes are no edits: they are not saved, and they do
    /// not make the document modified.
    enum class Trial {
        UntilEnded,
        UntilWritten, ///< Writing a title, notes or a label ends it, and makes the scene as it then is an edit.
    };

    Document();
    ~Document() override;

    const Scene& scene() const { return scene_; }
    const View& view() const { return view_; }
    QUndoStack& history() { return *history_; }

    /// The file has no path until the scene has been saved in a file of its own.
    const KnownFile& file() const { return file_; }
    const QString& path() const { return file_.path; }
    bool isModified() const { return !(beforeTrial_ ? beforeTrial_->history : history_)->isClean(); }

    /// Returns warnings about the view.
    QStringList open(Scene scene, const KnownFile& file, History history = newHistory());
    void markSaved(const KnownFile& file);

    /// Shows an empty scene in the place of a file that cannot be read, and refuses all edits until the next opening.
    void openUnreadable(const QString& error);
    const std::optional<QString>& readError() const { return readError_; }

    /// `time` is that at which the scene is paused. A trial that has begun only changes its kind.
    void beginTrial(Trial trial, std::optional<double> time);
    /// Brings back the scene, the view and the history from before the trial.
    void endTrial();
    /// The scene as it was when the trial began, with its view, or null if there is no trial.
    const Scene* beforeTrial() const { return beforeTrial_ ? &beforeTrial_->scene : nullptr; }

    /// Makes a step that can be undone. If the change is refused, it returns the reason and nothing changes.
    std::optional<Problem> edit(const QString& name, const Change& change, Merge merge = Merge::No);

    void editAdditions(const QString& name, const std::function<void(Additions&)>& change);

    /// Undo does not apply to zooming or to what is shown. The change must leave the view's additions alone.
    void changeView(const std::function<void(View&)>& change);

    /// All edits in a gesture, such as a drag, are one step to undo.
    void beginGesture();
    void endGesture();
    bool inGesture() const { return inGesture_; }

    /// The scene with its view written into it, paused at this time if there is one.
    Scene snapshot(std::optional<double> time) const;

signals:
    /// It is emitted before changed().
    void opened();
    void changed();
    void gestureEnded();
    void pathChanged();
    /// What Undo and Redo would do, or isModified(), may have changed.
    void historyChanged();

private:
    class Step;

    struct BeforeTrial {
        Scene scene;
        History history;
        Trial trial;
    };

    QStringList start(Scene scene, const KnownFile& file, History history, std::optional<QString> readError);
    void take(Scene scene, History history, QStringList* warnings = nullptr);
    void useHistory(History history);
    void returnFromTrial();

    Scene scene_;
    View view_;
    KnownFile file_;
    History history_;
    std::optional<BeforeTrial> beforeTrial_;
    std::optional<QString> readError_;
    bool inGesture_ = false;
    int gestures_ = 0;
};

} // namespace parasol
