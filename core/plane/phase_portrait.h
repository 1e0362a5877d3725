// What shapes the motion in the plane of two variables: equilibria, separatrices and the direction field.
#pragma once

#include "core/plane/equilibria.h"

namespace parasol {

struct PhasePortraitRequest {
    SystemDefinition system{};
    State state{}; ///< Gives the variables that are not plotted.
    std::array<std::size_t, 2> plotted{0, 1};
    Region region{};
    std::optional<Region> searched{};  ///< For equilibria, if they are wanted. It should hold the region.
    bool separatrices = false;         ///< Of the saddles in that.
    std::array<int, 2> arrows{};       ///< Columns and rows of the direction field, in cells that look square.
    std::array<bool, 2> logarithmic{}; ///< For the arrows, of each axis.
    bool operator==(const PhasePortraitRequest&) const = default;
};

/// All in the plotted variables, the first across.
struct PhasePortrait {
    Equilibria equilibria{};
    std::vector<Polyline> separatrices{}; ///< The branches of the level curves of H that meet the saddles.
    std::vector<Polyline> arrows{};       ///< Of one length, along the exact field.
    bool mayLackSeparatrices = false;     ///< Some saddles have theirs left out, as where there are very many.
};

/// A system that has whyNoEquilibria() gets only the arrows.
PhasePortrait phasePortraitOf(const PhasePortraitRequest& request, const Control& control = {});

} // namespace parasol
