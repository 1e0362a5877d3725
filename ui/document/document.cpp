#include "ui/document/document.h"

#include "core/scene/validation.h"
#include "ui/edits/edits.h"
#include "ui/edits/mesh_times.h"

namespace parasol {

/// Holds the other state of the document, and swaps it in both to redo and to undo.
class Document::Step : public TimedStep {
public:
    Step(Document& document, const QString& name, Scene scene, View view, std::optional<int> group)
        : TimedStep(name), document_(document), scene_(std::move(scene)), view_(std::move(view)), group_(group) {}

    int id() const override { return group_ ? 1 : -1; }

    bool mergeWith(const QUndoCommand* next) override {
        const auto& step = *static_cast<const Step*>(next);
        const bool merges = step.group_ == group_ && (document_.inGesture_ || step.text() == text());
        if (merges)
            made = step.made;
        return merges;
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
            // A region that suits one frame of reference may be empty in another.
            if (view_.additions.frame != document_.view_.additions.frame) {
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

Document::History Document::newHistory(Saved saved) {
    auto history = std::make_shared<QUndoStack>();
    history->setUndoLimit(1000);
    if (saved == Saved::No)
        history->resetClean();
    return history;
}

Document::Document() {
    useHistory(newHistory());
}

Document::~Document() {
    history_->disconnect(this);
}

void Document::useHistory(History history) {
    if (history_)
        history_->disconnect(this);
    history_ = std::move(history);
    // Typing that goes on after a return to this history is a new step.
    ++gestures_;
    connect(history_.get(), &QUndoStack::indexChanged, this, &Document::historyChanged);
    connect(history_.get(), &QUndoStack::cleanChanged, this, &Document::historyChanged);
}

void Document::take(Scene scene, History history, QStringList* warnings) {
    scene_ = std::move(scene);
    view_ = fittedTo(readView(scene_.view, warnings), scene_);
    beforeTrial_.reset();
    useHistory(std::move(history));
}

QStringList Document::open(Scene scene, const KnownFile& file, History history) {
    return start(std::move(scene), file, std::move(history), std::nullopt);
}

QStringList Document::start(Scene scene, const KnownFile& file, History history, std::optional<QString> readError) {
    QStringList warnings;
    file_ = file;
    take(std::move(scene), std::move(history), &warnings);
    readError_ = std::move(readError);
    inGesture_ = false;
    emit pathChanged();
    emit opened();
    emit changed();
    emit historyChanged();
    return warnings;
}

void Document::openUnreadable(const QString& error) {
    start({}, {}, newHistory(), error);
}

void Document::markSaved(const KnownFile& file) {
    file_ = file;
    (beforeTrial_ ? beforeTrial_->history : history_)->setClean();
    emit pathChanged();
    emit historyChanged();
}

void Document::beginTrial(Trial trial, std::optional<double> time) {
    if (beforeTrial_) {
        beforeTrial_->trial = trial;
        return;
    }
    beforeTrial_ = {snapshot(time), history_, trial};
    useHistory(newHistory());
    emit historyChanged();
}

void Document::returnFromTrial() {
    if (beforeTrial_)
        take(beforeTrial_->scene, beforeTrial_->history);
}

void Document::endTrial() {
    returnFromTrial();
    emit changed();
    emit historyChanged();
}

std::optional<Problem> Document::edit(const QString& name, const Change& change, Merge merge) {
    if (readError_)
        return Problem{"", "This slide cannot be edited, since its file cannot be read."};
    Scene scene = scene_;
    View view = view_;
    change(scene, view);
    // The anchor moves back if the run becomes too short for it.
    if (scene.anchor == scene_.anchor)
        scene.anchor = std::min(scene.anchor, lastAnchor(scene));
    if (std::optional<Problem> problem = findProblem(scene))
        return problem;
    if (scene == scene_ && view.additions == view_.additions) {
        changeView([&](View& shown) { shown = view; });
        return std::nullopt;
    }
    if (beforeTrial_ && beforeTrial_->trial == Trial::UntilWritten &&
        Words::of(scene, view) != Words::of(scene_, view_)) {
        // The trial's changes become a step of their own, so that undoing the writing keeps them.
        auto tried = std::make_unique<Step>(*this, "What Was Tried", scene_, view_, std::nullopt);
        const bool differs = !sameMathematics(scene_, beforeTrial_->scene);
        returnFromTrial();
        if (differs)
            history_->push(tried.release());
    }
    const bool grouped = inGesture_ || merge == Merge::Typing;
    history_->push(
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
