#pragma once

// The points of a map from which a motion surely starts, for the lanes. The others are settled on the way.

#include "core/maps/lane_flow.h"

namespace parasol {

class MapStarts {
public:
    /// A run of fewer steps has no value. Throws GraphTooLarge.
    MapStarts(const MapPlane& plane, const CompiledMethod& method, std::size_t fewestSteps, InstructionSet set);

    /// False if the map has no more.
    bool next(MapQueue::Cursor& points, LaneFlow::Integration& integration);

    /// Settles a point by the solvers of a simulation.
    void settleAlone(MapQueue::Cursor& points, const MapPoint& point) const;

private:
    void lookAtMore(MapQueue::Cursor& points);

    const MapPlane* plane_;
    const CompiledMethod* method_;
    std::size_t fewestSteps_;
    LaneTape look_; ///< (x, y) ↦ the state, h, a probe that is finite where a motion starts, and nearnessToSwitch().
    std::vector<Lanes> results_;
    std::array<MapPoint, laneCount> batch_{};
    std::size_t next_ = 0;
    std::size_t count_ = 0;
};

} // namespace parasol
