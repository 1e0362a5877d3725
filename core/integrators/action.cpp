#include "core/integrators/action.h"

namespace parasol {

Quadrature::Quadrature(const Method& method) : spread(method.typed ? 0 : spreadOf(method).value()) {
    for (const auto [position, weight] : nodesOf(method)) {
        nodes.push_back({position, weight});
        if (method.typed)
            spread += weight * (1 - 2 * position) * (1 - 2 * position);
    }
}

Action Action::corrected() const {
    Action changed = *this;
    changed.corrected_ = true;
    return changed;
}

Action Action::doubled() const {
    Action changed = *this;
    changed.doubled_ = true;
    return changed;
}

bool Action::isExplicit() const {
    return system_.hasLinearAlpha() && isZero(spread_ - 1) && isBlend() && !corrected_;
}

bool Action::isBlend() const {
    return std::ranges::all_of(nodes_,
                               [](const auto& node) { return 2 * node.position == std::round(2 * node.position); });
}

std::size_t Action::evaluationsOfBothSides() const {
    using Counts = Correction<double>;
    return nodes_.size() * (corrected_ ? Counts::evaluationsOfAlpha + Counts::evaluationsOfPull : 1);
}

std::size_t Action::evaluationsOfOneSide() const {
    // The far end of the step adds only its α.
    const std::size_t saved = corrected_ ? Correction<double>::evaluationsOfPull : 1;
    return evaluationsOfBothSides() - (nodes_.back().position == 1 ? saved : 0);
}

} // namespace parasol
