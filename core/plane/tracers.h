// Passive tracers: particles of the fluid that bodies carry along, and that move no body.
#pragma once

#include "core/simulation/simulation.h"

#include <array>

namespace parasol {

/// The path of each from its start at t = 0, to about four digits, in the flow that the modified solution of the run's
/// first orbit induces. That needs the part `smooth`. One that spins so closely round a body that it would take all
/// the time ends as TooFast.
std::vector<Curve> tracerPaths(const Scene& scene, const RuleRun& run, const std::vector<std::array<double, 2>>& starts,
                               const Control& control = {});

} // namespace parasol
