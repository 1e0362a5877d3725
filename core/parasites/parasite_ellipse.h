// The image of a small circle of parasites under Y(t), where Ẏ = P Y along the modified solution.
#pragma once

#include "core/execution/control.h"
#include "core/integrators/trajectory.h"
#include "core/scene/scene.h"

#include <array>

namespace parasol {

/// Whose ellipse: the circle lies in the plane of two variables, and so does the part of its image that is kept.
struct EllipseOwner {
    std::size_t orbit = 0;
    std::array<std::size_t, 2> plotted{0, 1};
    bool operator==(const EllipseOwner&) const = default;
};

/// By method and owner, the curve of the two-by-two part of Y, row by row. It is empty unless the method hasAction().
std::vector<std::vector<Curve>> parasiteEllipses(const Scene& scene, const std::vector<EllipseOwner>& owners,
                                                 const Control& control = {});

} // namespace parasol
