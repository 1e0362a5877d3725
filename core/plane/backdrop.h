#pragma once

// Level curves of H and streamlines, by marching squares.

#include "core/execution/control.h"
#include "core/systems/definition.h"

#include <array>
#include <vector>

namespace parasol {

using Polyline = std::vector<std::array<double, 2>>;

struct Region {
    double left = 0;
    double right = 1;
    double bottom = 0;
    double top = 1;
    bool operator==(const Region&) const = default;
};

/// One level curve of values on a grid, given row by row from the bottom, whose outer points span the region.
std::vector<Polyline> contour(std::span<const double> values, int columns, const Region& region, double level);

/// Some 14 well-spread level curves of H in the plane of two variables, the others being as in `state`.
std::vector<Polyline> levelCurves(const SystemDefinition& system, const State& state, std::size_t xVariable,
                                  std::size_t yVariable, const Region& region, const Control& control = {});

/// Streamlines of the flow that the system's bodies induce at these positions; none if they induce no flow.
std::vector<Polyline> inducedStreamlines(const SystemDefinition& system, const State& positions, const Region& region,
                                         const Control& control = {});

/// The same for vortices of these strengths.
std::vector<Polyline> streamlines(const std::vector<double>& strengths, const State& positions, const Region& region,
                                  const Control& control = {});

} // namespace parasol
