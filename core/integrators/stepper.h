#pragma once

// Runs a scheme on one point.

#include "core/integrators/implicit_solver.h"

namespace parasol {

/// Takes steps to rounding. Each thread needs its own copy.
class Stepper {
public:
    explicit Stepper(const Scheme& scheme);

    /// Sets the result to Step::result() for these points. Returns Running, or the reason why there is no next point.
    Status step(std::span<const double> points, double h, State& result);

    /// Whether the points in `result`, reached from b, are in the system's domain and of a finite size.
    Status statusOfResult(std::span<const double> b, const State& result) const;

    /// From now on a failure gets no search for its cause, which can cost more than many steps.
    void skipDiagnosis() { solver_.skipDiagnosis(); }

    /// The work so far, as core/accuracy/cost.h counts it.
    std::size_t evaluations() const { return evaluations_ + solver_.evaluations(); }

private:
    /// Replaces the guess in `unknowns`, which is followed by the constant, by the root.
    Status solve(std::span<const double> points, double h, State& unknowns);

    ImplicitSolver solver_;
    Evaluator guess_;
    Evaluator result_;      ///< Empty where the first unknowns are the result.
    Evaluator domainProbe_; ///< Empty where every point is in the domain.
    State inputs_;
    State constant_;
    std::size_t evaluations_ = 0;
};

} // namespace parasol
