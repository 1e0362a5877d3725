#include "ui/live/undo_order.h"

namespace parasol {
namespace {

std::chrono::steady_clock::time_point timeOfLastStep(const QUndoStack* history) {
    return history && history->canUndo() ? static_cast<const TimedStep*>(history->command(history->index() - 1))->made
                                         : std::chrono::steady_clock::time_point::min();
}

} // namespace

UndoOrder::UndoOrder(Workspace& workspace, OpenLesson& lesson) : workspace_(workspace), lesson_(lesson) {
    connect(&lesson, &OpenLesson::turned, this, [this] { justTurned_ = true; });
    connect(&lesson.history(), &QUndoStack::indexChanged, this, [this] {
        justTurned_ = false;
        emit changed();
    });
    connect(&lesson, &OpenLesson::changed, this, &UndoOrder::changed);
    connect(&workspace.document, &Document::historyChanged, this, &UndoOrder::changed);
}

QUndoStack* UndoOrder::historyAt(const Place& place) {
    if (const auto* slide = std::get_if<std::shared_ptr<Slide>>(&place))
        return lesson_.indexOf(*slide) ? lesson_.historyOf(*slide) : nullptr;
    return std::holds_alternative<OfList>(place) ? &lesson_.history() : &workspace_.document.history();
}

UndoOrder::Place UndoOrder::placeToUndo() {
    const std::optional<Lesson>& lesson = lesson_.lesson();
    const bool ownFirst = justTurned_ || !lesson_.current() || workspace_.document.beforeTrial();
    if (!lesson || lesson_.isPresenting() || (ownFirst && workspace_.document.history().canUndo()))
        return OfDocument();
    std::vector<Place> places(lesson->slides.begin(), lesson->slides.end());
    places.emplace_back(OfList());
    const Place latest =
        std::ranges::max(places, {}, [this](const Place& place) { return timeOfLastStep(historyAt(place)); });
    return historyAt(latest) && historyAt(latest)->canUndo() ? latest : OfDocument();
}

UndoOrder::Place UndoOrder::placeToRedo() {
    while (!undone_.empty() && !(historyAt(undone_.back()) && historyAt(undone_.back())->canRedo()))
        undone_.pop_back();
    const bool ownFirst = justTurned_ || !lesson_.current() || workspace_.document.beforeTrial();
    if (undone_.empty() || lesson_.isPresenting() || (ownFirst && workspace_.document.history().canRedo()))
        return OfDocument();
    return undone_.back();
}

QUndoStack& UndoOrder::goTo(const Place& place) {
    const auto* slide = std::get_if<std::shared_ptr<Slide>>(&place);
    if (!slide)
        return *historyAt(place);
    lesson_.show(lesson_.indexOf(*slide).value_or(0));
    justTurned_ = false;
    return workspace_.document.history();
}

void UndoOrder::undo() {
    const Place place = placeToUndo();
    goTo(place).undo();
    if (!std::holds_alternative<OfDocument>(place))
        undone_.push_back(place);
    emit changed();
}

void UndoOrder::redo() {
    const Place place = placeToRedo();
    if (!std::holds_alternative<OfDocument>(place))
        undone_.pop_back();
    goTo(place).redo();
    emit changed();
}

} // namespace parasol
