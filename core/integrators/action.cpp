#include "core/integrators/action.h"

namespace parasol {

Action::Action(System system, const Method& method, Form form)
    : system_(std::move(system)), spread_(spreadOf(method).value()), variant_(method.variant), form_(form) {
    for (const auto [position, weight] : nodesOf(method))
        nodes_.push_back({position, weight});
}

Action Action::withBlend(const Term& theta) const {
    Action blend = *this;
    blend.nodes_ = {{0, theta / 2}, {0.5, 1 - theta}, {1, theta / 2}};
    blend.spread_ = theta;
    return blend;
}

bool Action::isExplicit() const {
    return system_.hasLinearAlpha() && isZero(spread_ - 1) && variant_ != Variant::Corrected &&
           variant_ != Variant::Projected;
}

bool Action::isBlend() const {
    return std::ranges::all_of(nodes_,
                               [](const Node& node) { return 2 * node.position == std::round(2 * node.position); });
}

std::size_t Action::evaluationsOfBothSides() const {
    using Counts = Correction<double>;
    return nodes_.size() *
           (variant_ == Variant::Corrected ? Counts::evaluationsOfAlpha + Counts::evaluationsOfPull : 1);
}

std::size_t Action::evaluationsOfOneSide() const {
    // The far end of the step adds only its α.
    const std::size_t saved = variant_ == Variant::Corrected ? Correction<double>::evaluationsOfPull : 1;
    return evaluationsOfBothSides() - (nodes_.back().position == 1 ? saved : 0);
}

} // namespace parasol
