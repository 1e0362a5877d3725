#pragma once

// The reference solver on the lanes of a map.

#include "core/numbers/lanes.h"
#include "core/studies/map_points.h"

#include <bitset>

namespace parasol {

using LaneSet = std::bitset<laneCount>;

/// A field within a recording, for the action and the h at a map's point.
using LaneField = std::function<Vector<Term>(const Action& action, const Term& h, const Vector<Term>& state)>;

/// Flow for many points of a map at once. Each lane chooses its own substeps, so none depends on its neighbours.
class LaneFlow {
public:
    /// Throws GraphTooLarge.
    LaneFlow(const MapPlane& plane, std::size_t size, const LaneField& field, double tolerance, InstructionSet set);

    /// Takes each lane's state through its number of mesh steps, and calls `atMeshTime` after each.
    /// Returns the lanes that were given up because they need many substeps, which would hold up the others.
    LaneSet run(std::span<Lanes> coordinates, const Lanes& h, std::array<std::size_t, laneCount> steps,
                std::span<Lanes> state, const std::function<void(std::size_t lane)>& atMeshTime);

private:
    LaneTape substep_; ///< (x, y, dt, state) ↦ (next state, its size, two error estimates, Hiding).
    double tolerance_;
    Units units_;
    std::stop_token stop_;
    std::vector<Lanes> results_;
};

/// A function of a map's two coordinates and `inputs` more numbers, for many lanes. Throws GraphTooLarge.
LaneTape recordForLanes(const MapPlane& plane, std::size_t inputs, InstructionSet set,
                        const std::function<Vector<Term>(const Action& action, const MapPlane::Point<Term>& point,
                                                         const Vector<Term>& inputs)>& function);

} // namespace parasol
