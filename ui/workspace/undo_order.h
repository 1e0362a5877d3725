#pragma once

// Undo and Redo over the several histories of a lesson.

#include "ui/workspace/open_lesson.h"

#include <variant>

namespace parasol {

/// Undo takes back the latest step, whether that was on the list or on any slide, and shows the slide. But a user who
/// has just gone to a slide gets that slide's own steps first.
class UndoOrder : public QObject {
    Q_OBJECT

public:
    UndoOrder(Workspace& workspace, OpenLesson& lesson);

    /// The history that the next Undo or Redo acts on.
    QUndoStack& toUndo() { return *historyAt(placeToUndo()); }
    QUndoStack& toRedo() { return *historyAt(placeToRedo()); }

    void undo();
    void redo();

signals:
    void changed();

private:
    /// The document's history belongs to no slide during a trial, and for a scene from elsewhere.
    enum class Owner { Document, List };
    using Place = std::variant<Owner, std::shared_ptr<Slide>>;

    Place shownPlace() const;
    /// Null for a slide that is not in the list, or has not been shown.
    QUndoStack* historyAt(const Place& place);
    Place placeToUndo();
    Place placeToRedo();
    /// Shows the place's slide, and returns the history to act on there.
    QUndoStack& goTo(const Place& place);

    Workspace& workspace_;
    OpenLesson& lesson_;
    std::vector<Place> undone_; ///< Where each step was undone, the latest last.
    bool justTurned_ = false;
};

} // namespace parasol
