#pragma once

// The measured map on lanes. All lanes step together, and one whose run has ended begins that of the next point.

#include "core/maps/lane_stepper.h"
#include "core/maps/map_starts.h"

namespace parasol {

class MeasuredLanes {
public:
    /// Throws GraphTooLarge. The plane and the method must outlive this.
    MeasuredLanes(const MapPlane& plane, const CompiledMethod& method, InstructionSet set);

    void operator()(MapQueue::Cursor& points);

private:
    /// A batch of points that wait for a lane, with what their first steps need.
    struct WaitingPoints {
        std::array<LaneFlow::Integration, laneCount> integrations{};
        std::vector<Lanes> seconds{}; ///< Empty for a one-step method.
        std::size_t count = 0;
        LaneSet left{}; ///< Those that have no lane yet.
    };

    /// A lane's steps are counted on the clock that all lanes share.
    struct Run {
        MapPoint point;
        double h = 0;
        std::size_t firstMeasured = 0; ///< The step at which the stencil first holds only its points.
        std::size_t last = 0;
    };

    /// Replaces the waiting points. False if the map has no more points.
    bool takeMorePoints(MapQueue::Cursor& points);
    void findSecondPoints(MapQueue::Cursor& points);
    void fillLanes(MapQueue::Cursor& points, std::size_t step);

    /// Gives the points of this step their last values.
    void takeStep(MapQueue::Cursor& points, std::size_t step);
    bool stepAlone(std::size_t lane, std::size_t step);

    /// Ends the runs that have failed or arrived, and returns the next step at which to look.
    std::size_t review(MapQueue::Cursor& points, std::size_t step);

    std::span<Lanes> stateAt(std::size_t step);

    const MapPlane* plane_;
    const CompiledMethod* method_;
    std::size_t size_;
    LaneKernels kernels_;
    MapStarts starts_;
    LaneStepper stepper_;
    std::optional<Stepper> scalarStepper_; ///< Retries the steps at which the lanes fail.
    std::optional<LaneTape> probe_;
    std::optional<LaneStepper> firstStepper_; ///< This or the flow finds the second points. Without either, they are
    std::optional<LaneFlow> flow_;            ///< found one by one.

    WaitingPoints waiting_;
    LaneSet running_;
    std::array<Run, laneCount> runs_{};
    std::array<Lanes, 2> coordinates_{};
    std::array<Lanes, 2> probes_{}; ///< In turn: sums that stay finite while the points stay in the domain.
    Lanes largest_{};
    std::vector<Lanes> recent_; ///< The last states, in a ring.
};

} // namespace parasol
