#pragma once

// One step of a method. For a two-step method that is the discrete Euler–Lagrange equation D₂S(a, b) + D₁S(b, c) = 0.

#include "core/integrators/implicit_solver.h"

namespace parasol {

/// Takes steps to rounding. Each thread needs its own copy.
/// Every function returns Running, or the reason why there is no next point.
class Stepper {
public:
    Stepper(const System& system, const Method& method);

    /// The point c that follows a and b, before any filter. Not for a projected method.
    Status step(const State& a, const State& b, double h, State& c);

    /// The point b that follows a alone: the step of a projected method, and for any other the Legendre start,
    /// which solves α(a) + D₁S(a, b) = 0.
    Status stepFromPoint(const State& a, double h, State& b);

    /// Whether the point c, reached from b, is in the system's domain and of a finite size.
    Status statusOfResult(const State& b, const State& c) const;

    /// From now on a failure gets no search for its cause, which can cost more than many steps.
    void skipDiagnosis() { solver_.skipDiagnosis(); }

    /// The work so far, as core/accuracy/cost.h counts it.
    std::size_t evaluations() const { return evaluations_ + solver_.evaluations(); }

private:
    /// From the guess in c.
    Status solve(const State& b, const State& atZeroStep, double h, State& c);

    StepEquation equation_;
    ImplicitSolver solver_;
    Evaluator field_;
    Evaluator bySecond_;
    State momentum_;
    State inputs_;
    std::size_t evaluations_ = 0;
};

} // namespace parasol
