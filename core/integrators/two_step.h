#pragma once

// The discrete Euler–Lagrange equation D₂S(a, b) + D₁S(b, c) = 0, solved for c by Newton's method.

#include "core/integrators/action.h"
#include "core/integrators/outcome.h"

namespace parasol {

/// Solves the discrete Euler–Lagrange equation to rounding. Each thread needs its own copy.
/// Every function returns Running, or the reason why there is no next point.
class TwoStepSolver {
public:
    TwoStepSolver(const System& system, const Method& method);

    /// The point c that follows a and b.
    Status step(const State& a, const State& b, double h, State& c);

    /// The point b with α(a) + D₁S(a, b) = 0.
    Status legendreStep(const State& a, double h, State& b);

    /// Whether the point c, reached from b, is in the system's domain and of a finite size.
    Status statusOfResult(const State& b, const State& c) const;

    /// Whether iterating with the constant A_skew is tried first, since a Jacobian costs size³.
    static bool iteratesWithSkew(const System& system) { return system.hasLinearAlpha() && system.size() > 8; }

    /// Whether a Newton correction this small leaves an error below rounding, given the sizes of the point and of
    /// the step. The convergence is quadratic, so a billionth of the step is enough.
    static bool isLastCorrection(double correction, double pointSize, double stepSize) {
        return correction <= 4 * roundoff * pointSize + 1e-9 * stepSize;
    }

private:
    /// Solves momentum_ + D₁S(b, c) = 0, from the guess in c.
    Status solve(const State& b, double h, State& c);
    bool iterateWithSkew(const State& b, double h, State& c);
    Status iterateNewton(const State& b, double h, State& c);

    /// Sets values_ to the residual, followed by the rows of its Jacobian.
    void linearise(const State& b, const State& c, double h);
    std::span<const double> inputs(const State& first, const State& second, double h);

    Action action_;
    Evaluator field_;
    Evaluator bySecond_;
    Evaluator byFirst_;
    Evaluator withJacobian_; ///< Empty for a large system, whose Jacobian comes from differences.
    State momentum_;
    State inputs_;
    State values_;
};

/// D₁S(b, c) followed by the rows of its Jacobian in c, which must be inputs of a recording.
Vector<Term> byFirstWithJacobian(const Action& action, const Vector<Term>& b, const Vector<Term>& c, const Term& h);

} // namespace parasol
