#include "core/maps/map_lanes.h"

#include "core/maps/measured_lanes.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"

namespace parasol {
namespace {

using Integration = LaneFlow::Integration;

/// For a map that has one value wherever a motion starts.
LaneMap evenMap(MapStarts starts, double value) {
    return [starts = std::move(starts), value](MapQueue::Cursor& points) mutable {
        for (Integration integration; starts.next(points, integration);)
            points.settle(integration.point, value);
    };
}

LaneMap localMap(const MapPlane& plane, const CompiledMethod& method, InstructionSet set) {
    MapStarts starts(plane, method, 0, set);
    if (plane.hasNoGrowth())
        return evenMap(starts, 0);
    LaneTape matrixAt = recordForLanes(plane, 0, set, [](const Scheme& scheme, const auto& point, const auto&) {
        return parasiticMatrix(scheme.action.value(), point.state);
    });
    return [starts, matrixAt, &plane](MapQueue::Cursor& points) mutable {
        const std::size_t size = plane.system.size();
        std::vector<Lanes> matrices(size * size);
        std::array<Lanes, 2> coordinates{};
        std::array<MapPoint, laneCount> batch{};
        State matrix;
        Integration integration;
        for (std::size_t count = laneCount; count == laneCount;) {
            for (count = 0; count < laneCount && starts.next(points, integration); ++count) {
                batch[count] = integration.point;
                writeLane(std::array{integration.point.x, integration.point.y}, count, coordinates);
            }
            matrixAt({coordinates}, {matrices}, count);
            for (std::size_t lane = 0; lane < count; ++lane) {
                throwIfStopped(plane.system.stop());
                readLane(matrices, lane, matrix);
                points.settle(batch[lane], growthRate(matrix, size));
            }
        }
    };
}

LaneMap predictedMap(const MapPlane& plane, const CompiledMethod& method, InstructionSet set) {
    MapStarts starts(plane, method, 1, set);
    const bool grows = !plane.hasNoGrowth();
    if (!grows && plane.draft)
        return evenMap(starts, 1);
    const std::size_t size = plane.system.size();
    const auto field = [grows](const Scheme& scheme, const Term&, const Vector<Term>& state) {
        return grows ? growthField(scheme.action.value(), state) : scheme.system.field(state);
    };
    // Strides pass over mesh times, where the growth may be at its largest.
    const std::size_t stride = !grows        ? longestStrideFor(plane.system)
                               : plane.draft ? std::min<std::size_t>(8, longestStrideFor(plane.system))
                                             : 1;
    LaneFlow flow(plane, grows ? size * (size + 1) : size, field, plane.growthTolerance(), stride, set);
    return [starts, flow, grows, &plane, size](MapQueue::Cursor& points) mutable {
        std::vector largest(laneCount, LargestNorm(size));
        State matrix;
        LaneFlow::Callbacks callbacks;
        callbacks.next = [&](std::size_t ticket, Integration& integration) {
            largest[ticket].restart(1);
            const bool found = starts.next(points, integration);
            if (found && grows)
                integration.state = growthStart(plane.system, integration.state);
            return found;
        };
        if (grows)
            callbacks.atMeshTime = [&](std::size_t ticket, const State& state) {
                readGrowth(plane.system, state, matrix);
                largest[ticket].add(matrix);
            };
        callbacks.ended = [&](std::size_t ticket, const Integration& integration, LaneFlow::Ending ending) {
            if (ending == LaneFlow::Ending::Undecided)
                starts.settleAlone(points, integration.point);
            else
                points.settle(integration.point,
                              ending == LaneFlow::Ending::Arrived ? largest[ticket].value() : notANumber);
        };
        flow.run(callbacks);
    };
}

} // namespace

LaneMap laneMapFor(const MapPlane& plane, const CompiledMethod& method, InstructionSet set) {
    // Flat loops fill the lanes themselves: with the pairs of many bodies, and with the columns of the growth.
    constexpr std::size_t mostVariables = 32;
    if (plane.system.model().flatLoops &&
        (plane.system.size() > mostVariables || (plane.request.kind == MapKind::Predicted && !plane.hasNoGrowth())))
        return {};
    try {
        switch (plane.request.kind) {
        case MapKind::Local: return localMap(plane, method, set);
        case MapKind::Predicted: return predictedMap(plane, method, set);
        case MapKind::Measured: break;
        }
        // The lanes sum the squares of a parasite's entries, which would underflow.
        if (largestSize(plane.system.units().ofVariables) < 1e-130)
            return {};
        return MeasuredLanes(plane, method, set);
    } catch (const GraphTooLarge&) {
        return {};
    }
}

} // namespace parasol
