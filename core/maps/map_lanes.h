#pragma once

// The three maps, for many points at once.

#include "core/maps/lane_flow.h"

namespace parasol {

/// Settles points of a map until there are none left. What the lanes cannot decide goes to the slower but surer solvers
/// of a simulation. Each thread needs its own copy.
using LaneMap = std::function<void(MapQueue::Cursor& points)>;

/// Empty if the system is too large to be recorded. The plane and the method of its system must outlive the result.
LaneMap laneMapFor(const MapPlane& plane, const CompiledMethod& method, InstructionSet set);

} // namespace parasol
