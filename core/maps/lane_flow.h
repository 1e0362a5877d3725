#pragma once

// The reference solver on the lanes of a map.

#include "core/maps/map_points.h"
#include "core/maps/map_queue.h"
#include "core/numbers/lanes.h"

#include <bitset>

namespace parasol {

using LaneSet = std::bitset<laneCount>;

/// A field within a recording, for the scheme and the h at a map's point.
using LaneField = std::function<Vector<Term>(const Scheme& scheme, const Term& h, const Vector<Term>& state)>;

/// Flow for many points of a map at once. Each lane chooses its own substeps, so none depends on its neighbours, and
/// takes the next point as soon as its own has ended.
class LaneFlow {
public:
    struct Integration {
        MapPoint point;
        double h = 0;
        std::size_t steps = 0; ///< At least 1.
        State state{};
    };

    enum class Ending { Arrived, Failed, Undecided };

    /// An integration keeps its ticket, a number below laneCount, from its start to its end.
    struct Callbacks {
        std::function<bool(std::size_t ticket, Integration& integration)> next; ///< False if there is none.
        std::function<void(std::size_t ticket, const State& state)> atMeshTime; ///< Optional.
        std::function<void(std::size_t ticket, const Integration& integration, Ending ending)>
            ended; ///< With the last state.
    };

    /// Mesh times within a stride are passed over. Throws GraphTooLarge.
    LaneFlow(const MapPlane& plane, std::size_t size, const LaneField& field, double tolerance,
             std::size_t longestStride, InstructionSet set);

    void run(const Callbacks& callbacks);

private:
    struct Lane {
        std::size_t ticket = 0;
        Substeps control{1, 1, 1};
    };

    bool start(std::size_t lane, const Callbacks& callbacks);
    void trySubsteps(std::size_t busy);
    std::optional<Ending> takeResult(std::size_t lane, const Callbacks& callbacks);
    void swapLanes(std::size_t first, std::size_t second);

    LaneTape substep_; ///< (x, y, dt, state) ↦ (next state, its size, two error estimates, NarrowFeatures).
    LaneTape judge_;   ///< judgeSubstep().
    double tolerance_;
    std::size_t longestStride_;
    const System* system_;
    std::vector<Lanes> inputs_;
    std::vector<Lanes> results_;
    Lanes allowed_{};
    std::array<Lanes, 2> verdicts_{};
    std::array<Lane, laneCount> lanes_{};
    std::array<Integration, laneCount> integrations_{}; ///< By ticket. The steps count down.
};

inline void readLane(std::span<const Lanes> from, std::size_t lane, State& into) {
    into.resize(from.size());
    for (std::size_t i = 0; i < from.size(); ++i)
        into[i] = from[i][lane];
}

inline void writeLane(std::span<const double> from, std::size_t lane, std::span<Lanes> into) {
    for (std::size_t i = 0; i < into.size(); ++i)
        into[i][lane] = from[i];
}

/// A function of a map's two coordinates and `inputs` more numbers, for many lanes. Throws GraphTooLarge.
LaneTape recordForLanes(const MapPlane& plane, std::size_t inputs, InstructionSet set,
                        const std::function<Vector<Term>(const Scheme& scheme, const MapPlane::Point<Term>& point,
                                                         const Vector<Term>& inputs)>& function);

} // namespace parasol
