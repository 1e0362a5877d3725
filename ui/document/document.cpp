#include "ui/document/document.h"

#include "core/scene/validation.h"
#include "ui/document/edits.h"
#include "ui/document/mesh_times.h"

namespace parasol {

/// Holds the other state of the document, and swaps it in both to redo and to undo.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& name, Scene scene, View view, std::optional<int> group)
        : QUndoCommand(name), document_(document), scene_(std::move(scene)), view_(std::move(view)), group_(group) {}

    int id() const override { return group_ ? 1 : -1; }

    bool mergeWith(const QUndoCommand* next) override {
        const auto& step = *static_cast<const Step*>(next);
        return step.group_ == group_ && (document_.inGesture_ || step.text() == text());
    }

    void redo() override { swap(); }
    void undo() override { swap(); }

private:
    void swap() {
        // The view goes with the scene only where the system changes kind; otherwise undo leaves it as it is,
        // but for the colours and the selection, which belong to the points, and what the author has added.
        const bool takesView = !std::exchange(applied_, true) || scene_.system.kind != document_.scene_.system.kind;
        std::swap(document_.scene_, scene_);
        if (takesView) {
            std::swap(document_.view_, view_);
        } else {
            // What suits one frame of reference may be empty in another.
            if (view_.inquiry().frame != document_.view_.inquiry().frame) {
                std::swap(document_.view_.region, view_.region);
                std::swap(document_.view_.ranges, view_.ranges);
            }
            if (pointCount(scene_) != pointCount(document_.scene_)) {
                std::swap(document_.view_.selected, view_.selected);
                std::swap(document_.view_.alsoSelected, view_.alsoSelected);
            }
            std::swap(document_.view_.colours, view_.colours);
            std::swap(document_.view_.additions, view_.additions);
        }
        document_.view_ = fittedTo(document_.view_, document_.scene_);
        emit document_.changed();
    }

    Document& document_;
    Scene scene_;
    View view_;
    std::optional<int> group_;
    bool applied_ = false;
};

Document::Document() {
    history_.setUndoLimit(1000);
}

QStringList Document::open(Scene scene, const QString& path, Saved saved) {
    QStringList warnings;
    scene_ = std::move(scene);
    view_ = fittedTo(readView(scene_.view, &warnings), scene_);
    exampleWords_ = {};
    inGesture_ = false;
    history_.clear();
    markSaved(path);
    if (saved == Saved::No)
        history_.resetClean();
    emit opened();
    emit changed();
    return warnings;
}

void Document::markSaved(const QString& path) {
    path_ = path;
    history_.setClean();
    emit pathChanged();
}

std::optional<Problem> Document::edit(const QString& name, const Change& change, Merge merge) {
    Scene scene = scene_;
    View view = view_;
    change(scene, view);
    // A shorter run takes the anchor with it.
    if (scene.anchor == scene_.anchor)
        scene.anchor = std::min(scene.anchor, lastAnchor(scene));
    if (std::optional<Problem> problem = findProblem(scene))
        return problem;
    if (scene == scene_ && view.additions == view_.additions) {
        changeView([&](View& shown) { shown = view; });
        return std::nullopt;
    }
    exampleWords_.follow(scene_, scene);
    const bool grouped = inGesture_ || merge == Merge::Typing;
    history_.push(
        new Step(*this, name, std::move(scene), std::move(view), grouped ? std::optional(gestures_) : std::nullopt));
    return std::nullopt;
}

void Document::editAdditions(const QString& name, const std::function<void(Additions&)>& change) {
    edit(name, [&](Scene&, View& view) { change(view.additions); });
}

void Document::changeView(const std::function<void(View&)>& change) {
    View view = view_;
    change(view);
    view = fittedTo(std::move(view), scene_);
    if (view == view_)
        return;
    view_ = std::move(view);
    emit changed();
}

void Document::beginGesture() {
    if (!std::exchange(inGesture_, true))
        ++gestures_;
}

void Document::endGesture() {
    if (!std::exchange(inGesture_, false))
        return;
    ++gestures_;
    emit gestureEnded();
}

Scene Document::snapshot(std::optional<double> time) const {
    Scene scene = scene_;
    View view = view_;
    view.time = time;
    scene.view = writeView(view, scene_.view);
    return scene;
}

} // namespace parasol
