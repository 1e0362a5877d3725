#pragma once

// Runs a scheme on the lanes of a map.

#include "core/maps/lane_flow.h"

namespace parasol {

/// Takes one step at 64 points at once. Unlike Stepper, it does not retry a failed solve.
class LaneStepper {
public:
    /// Gives the scheme to run, from the map's own scheme at a point.
    using SchemeChoice = std::function<Scheme(const Scheme&)>;

    /// Throws GraphTooLarge.
    LaneStepper(const MapPlane& plane, const SchemeChoice& choose, InstructionSet set);

    bool isExplicit() const { return !improve_; }

    /// Steps from a and b to c, and may revise b. For a one-step scheme, a is empty.
    /// Returns the lanes among `wanted` that did not converge. Those keep their b.
    LaneSet step(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c,
                 const LaneSet& wanted);

private:
    /// Improves the first unknowns in place. The others follow them in unknowns_, and are left as they are.
    LaneSet solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> first, const LaneSet& wanted);

    LaneKernels kernels_;
    int mostIterations_;
    double slowestRate_; ///< The corrections must shrink at least by this factor.
    std::optional<LaneTape> guess_;
    std::optional<LaneTape> improve_; ///< One iteration. An explicit scheme has none.
    std::optional<LaneTape> result_;  ///< Empty where the first unknowns are the result.
    std::vector<Lanes> unknowns_;
    std::vector<Lanes> constant_;
    std::vector<Lanes> work_; ///< The inputs of improve_.
    std::vector<Lanes> improved_;
    std::vector<Lanes> points_; ///< The outputs of result_.
};

} // namespace parasol
