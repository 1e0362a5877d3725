#pragma once

// The three maps, for many points at once.

#include "core/studies/lane_flow.h"

namespace parasol {

/// Computes a map's values from the two coordinates of many points. It returns the lanes that it could not settle,
/// for mapValueAt() to decide with its more patient solvers. Each thread needs its own copy.
using LaneMap = std::function<LaneSet(std::span<Lanes> coordinates, Lanes& values)>;

/// Empty if the system is too large to be recorded. The plane and the method of its system must outlive the result.
LaneMap laneMapFor(const MapPlane& plane, const CompiledMethod& method, InstructionSet set);

} // namespace parasol
