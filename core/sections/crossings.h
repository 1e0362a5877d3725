// Where a curve, or a sequence of points, passes through a section.
#pragma once

#include "core/integrators/flow.h"
#include "core/sections/section.h"

namespace parasol {

/// Collects the crossings of one curve or sequence, as rows of the time and the state. It ends as TooFast where the
/// variable leaps over many periods at once.
class CrossingFinder {
public:
    /// The units are those of this orbit alone, and tell its motion from its noise.
    CrossingFinder(const SectionPlane& plane, Units units)
        : plane_(plane), units_(std::move(units)), rows_(1 + units_.ofVariables.size()) {}

    /// Follows a solution of ż = F(z) for the duration, which may end between two mesh times. A crossing is solved for
    /// on the flow itself, so it has all the flow's digits. `onStep` hears of the state at each mesh time.
    Outcome followFlow(const System& system, const Evaluator& field, const State& start, double h, double duration,
                       const std::function<void(const State&)>& onStep);

    /// For the even or the odd points of a run, by the polynomial through the nearest ten of them.
    Outcome followPoints(const Rows& run, std::size_t parity, double h);

    const Rows& rows() const { return rows_; }

private:
    /// Each of these takes times that count from `base`, and the variable's values then.
    template <class StateAt>
    void addInterval(double base, double length, std::array<double, 2> values, std::array<double, 2> slopes,
                     StateAt stateAt);
    template <class StateAt>
    void addMonotonicPart(double base, std::array<double, 2> times, std::array<double, 2> values, StateAt stateAt);

    void setNoiseAt(std::span<const double> state);

    SectionPlane plane_;
    Units units_;
    Rows rows_;
    double noise_ = 0; ///< Of the variable.

    /// The variable's last value that was off the section by more than its noise, or the level of a later crossing.
    double lastClear_ = notANumber;
};

} // namespace parasol
