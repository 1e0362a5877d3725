#pragma once

// The steps of a method on the lanes of a map.

#include "core/maps/lane_flow.h"

namespace parasol {

/// Stepper for many lanes, without its patience.
class LaneStepper {
public:
    /// Throws GraphTooLarge.
    LaneStepper(const MapPlane& plane, InstructionSet set);

    bool isExplicit() const { return explicit_; }

    void eulerStep(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b);

    /// These two are Stepper's, and return the lanes among `wanted` that did not converge.
    LaneSet stepFromPoint(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, const LaneSet& wanted);
    LaneSet step(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c,
                 const LaneSet& wanted);

    /// Applies the filter of a filtered method to b and c.
    void filter(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c);

private:
    LaneSet solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> c, const LaneSet& wanted);

    LaneKernels kernels_;
    bool explicit_;
    int mostIterations_;
    double slowestRate_; ///< At which the corrections must shrink.
    std::optional<LaneTape> guess_;
    std::optional<LaneTape> firstGuess_;
    std::optional<LaneTape> improve_;
    std::optional<LaneTape> filter_;
    std::vector<Lanes> momentum_;   ///< Of a two-step method.
    std::vector<Lanes> multiplier_; ///< Of a projected one.
    std::vector<Lanes> work_;       ///< The inputs of improve_.
    std::vector<Lanes> results_;
};

} // namespace parasol
