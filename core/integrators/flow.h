#pragma once

// The reference solver for the exact and the modified equations: Dormand–Prince of order 8, with substeps that end on
// mesh times. Where h is small, a substep may stride over several, whose values then come from its dense output.

#include "core/integrators/equation.h"
#include "core/integrators/substeps.h"
#include "core/integrators/trajectory.h"

namespace parasol {

/// The local error at which curves come out right to about 1e-11 on ordinary scenes.
constexpr double curveTolerance = 5e-14;

/// The solution of a differential equation, one mesh step at a time.
class Flow {
public:
    Flow(DifferentialEquation equation, State start, double h, double tolerance = curveTolerance);

    /// Lets substeps cover several mesh steps. The values are then as right as the tolerance, and no longer better.
    void allowStrides() { substeps_.setLongestStride(equation_.hazards->longestStride()); }

    /// Moves to the next mesh time and returns Running, or stops on the way and says why.
    /// `knots` gets a row for each substep before that time, counted on from `meshTime`.
    Status advance(Rows* knots = nullptr, double meshTime = 0);

    const State& state() const { return state_; }
    double sinceMeshTime() const { return substeps_.sinceMeshTime(); }
    std::size_t substepCount() const { return substepCount_; }

    /// Appends the time, the present state and its velocity.
    void appendKnot(Rows& knots, double time);

private:
    /// Puts the result in trial_, and returns the sizes of its error estimates of orders 5 and 3.
    std::pair<double, double> trySubstep(double dt);

    /// Sets the sum to dt times the weighted slopes, plus the base unless that is null.
    void combine(std::span<const double> weights, double dt, const double* base, std::span<double> sum) const;
    /// The same for a row of the tableau. It is known when compiling, so its zeros cost nothing.
    template <std::size_t row>
    void combine(double dt, const double* base, std::span<double> sum) const;
    std::span<double> slopeAt(std::size_t stage) {
        return std::span(slopes_).subspan(stage * state_.size(), state_.size());
    }

    /// Finds the polynomial of the substep just tried. False if it has no value, or overflows.
    bool beginStride(double dt, std::size_t steps);
    void moveWithinStride();

    DifferentialEquation equation_;
    State start_;
    State state_;
    State trial_;
    State weights_;              ///< The inverse of the unit of each variable.
    std::vector<double> slopes_; ///< One row for each stage; the first is the velocity at state_.
    std::vector<double> knot_;
    Substeps substeps_;
    double length_ = 0; ///< Of the latest substep.
    std::size_t substepCount_ = 0;
    State sum_;

    struct Stride {
        std::size_t steps = 0;
        std::size_t taken = 0;
        double length = 0;
        State begin{};
        State end{};
        State terms{}; ///< A row for each term of the polynomial.
    } stride_;
};

} // namespace parasol
