#include "ui/workspace/undo_order.h"

namespace parasol {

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
    return place == Place(Owner::List) ? &lesson_.history() : &workspace_.document.history();
}

UndoOrder::Place UndoOrder::shownPlace() const {
    const std::optional<Lesson>& lesson = lesson_.lesson();
    const Document& document = workspace_.document;
    if (!lesson || !lesson->current || document.beforeTrial())
        return Owner::Document;
    const std::shared_ptr<Slide>& slide = lesson->slides.at(*lesson->current);
    return lesson_.historyOf(slide) == &workspace_.document.history() ? Place(slide) : Owner::Document;
}

UndoOrder::Place UndoOrder::placeToUndo() {
    const std::optional<Lesson>& lesson = lesson_.lesson();
    Place shown = shownPlace();
    const bool shownFirst = justTurned_ || shown == Place(Owner::Document);
    if (!lesson || lesson_.isPresenting() || (shownFirst && historyAt(shown)->canUndo()))
        return shown;
    std::vector<Place> places(lesson->slides.begin(), lesson->slides.end());
    places.emplace_back(Owner::List);
    const Place latest =
        std::ranges::max(places, {}, [this](const Place& place) { return timeOfLastStep(historyAt(place)); });
    return historyAt(latest) && historyAt(latest)->canUndo() ? latest : shown;
}

UndoOrder::Place UndoOrder::placeToRedo() {
    while (!undone_.empty() && !(historyAt(undone_.back()) && historyAt(undone_.back())->canRedo()))
        undone_.pop_back();
    const Place shown = shownPlace();
    const bool shownFirst = justTurned_ || shown == Place(Owner::Document);
    const bool takesShown = undone_.empty() || lesson_.isPresenting() || (shownFirst && historyAt(shown)->canRedo());
    return takesShown ? shown : undone_.back();
}

QUndoStack& UndoOrder::goTo(const Place& place) {
    const auto* slide = std::get_if<std::shared_ptr<Slide>>(&place);
    if (!slide || place == shownPlace())
        return *historyAt(place);
    lesson_.show(lesson_.indexOf(*slide).value_or(0));
    justTurned_ = false;
    return workspace_.document.history();
}

void UndoOrder::undo() {
    const Place place = placeToUndo();
    goTo(place).undo();
    if (place != Place(Owner::Document))
        undone_.push_back(place);
    emit changed();
}

void UndoOrder::redo() {
    const Place place = placeToRedo();
    if (!undone_.empty() && undone_.back() == place)
        undone_.pop_back();
    goTo(place).redo();
    emit changed();
}

} // namespace parasol
