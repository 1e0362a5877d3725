#pragma once

// The open scene with its history of edits.

#include "core/scene/scene_file.h"
#include "ui/document/example_words.h"
#include "ui/document/view.h"

#include <QObject>
#include <QUndoStack>

namespace parasol {

/// The open scene and its view. The scene is always valid: an edit that would spoil it is refused.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Scene&, View&)>;

    /// Typing: a run of edits with the same name is one step to undo.
    enum class Merge { No, Typing };
    enum class Saved { Yes, No };

    Document();

    const Scene& scene() const { return scene_; }
    const View& view() const { return view_; }
    QUndoStack& history() { return history_; }

    /// Empty for a scene that is not in a file of its own yet.
    const QString& path() const { return path_; }
    bool isModified() const { return !history_.isClean(); }

    /// Whether the scene had the text of a built-in example, which edits remove once it no longer fits.
    bool cameFromExample() const { return exampleWords_.known(); }

    /// Returns warnings about the view.
    QStringList open(Scene scene, const QString& path, Saved saved = Saved::Yes);
    void markSaved(const QString& path);

    /// A step that can be undone, or the reason why nothing has changed.
    std::optional<Problem> edit(const QString& name, const Change& change, Merge merge = Merge::No);

    void editAdditions(const QString& name, const std::function<void(Additions&)>& change);

    /// Looking at the scene in another way is no edit. The change must leave the view's additions alone.
    void changeView(const std::function<void(View&)>& change);

    /// All edits in a gesture, such as a drag, are one step to undo.
    void beginGesture();
    void endGesture();
    bool inGesture() const { return inGesture_; }

    /// The scene with its view written into it, paused at this time if there is one.
    Scene snapshot(std::optional<double> time) const;

signals:
    /// Comes before changed().
    void opened();
    void changed();
    void gestureEnded();
    void pathChanged();

private:
    class Step;

    Scene scene_;
    View view_;
    QString path_;
    ExampleWords exampleWords_;
    QUndoStack history_;
    bool inGesture_ = false;
    int gestures_ = 0;
};

} // namespace parasol
