#include "core/maps/map_starts.h"

#include "core/integrators/kinks.h"

namespace parasol {

MapStarts::MapStarts(const MapPlane& plane, const CompiledMethod& method, std::size_t fewestSteps, InstructionSet set)
    : plane_(&plane), method_(&method), fewestSteps_(fewestSteps),
      look_(recordForLanes(
          plane, 0, set,
          [](const Scheme& scheme, const auto& point, const auto&) {
              const System& system = scheme.system;
              const Term probe = 1e-100 * largestSize(system.field(point.state)) +
                                 (system.model().mayLoseDigits ? 1e-100 * system.domainProbe(point.state) : 0);
              return joined(point.state,
                            {point.h, probe, system.isPiecewise() ? nearnessToSwitch(system, point.state) : 0});
          })),
      results_(plane.system.size() + 3) {}

bool MapStarts::next(MapQueue::Cursor& points, LaneFlow::Integration& integration) {
    const std::size_t size = plane_->system.size();
    while (true) {
        if (next_ == count_)
            lookAtMore(points);
        if (count_ == 0)
            return false;
        const std::size_t lane = next_++;
        integration.point = batch_[lane];
        integration.h = results_[size][lane];
        integration.steps = plane_->stepsAt(integration.h);
        if (results_[size + 2][lane] > 0) {
            // On a switch of the formulas, the two sides must be compared.
            settleAlone(points, integration.point);
        } else if (integration.steps < fewestSteps_ || !std::isfinite(results_[size + 1][lane])) {
            points.settle(integration.point, notANumber);
        } else {
            readLane(std::span(results_).first(size), lane, integration.state);
            return true;
        }
    }
}

void MapStarts::settleAlone(MapQueue::Cursor& points, const MapPoint& point) const {
    points.settle(point, mapValueAt(*plane_, *method_, point.x, point.y));
}

void MapStarts::lookAtMore(MapQueue::Cursor& points) {
    throwIfStopped(plane_->system.stop());
    std::array<Lanes, 2> coordinates{};
    for (next_ = count_ = 0; count_ < laneCount; ++count_) {
        const std::optional<MapPoint> point = points.take();
        if (!point)
            break;
        batch_[count_] = *point;
        writeLane(std::array{point->x, point->y}, count_, coordinates);
    }
    if (count_ > 0)
        look_({coordinates}, {results_}, count_);
}

} // namespace parasol
