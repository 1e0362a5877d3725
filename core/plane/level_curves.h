// Level curves of any function of the plane.
#pragma once

#include "core/plane/backdrop.h"

namespace parasol {

enum class Spacing {
    EqualAreas, ///< The curves spread out whatever the function.
    EqualSteps, ///< The curves crowd where it is steep: for streamlines, where the flow is fast.
};

std::vector<Polyline> levelCurvesOf(const std::function<double(double x, double y)>& height, std::size_t count,
                                    Spacing spacing, const Region& region, const std::stop_token& stop);

} // namespace parasol
