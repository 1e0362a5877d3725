#pragma once

// The equation of one step, solved to rounding by Newton's method.

#include "core/integrators/outcome.h"
#include "core/integrators/step_equation.h"

namespace parasol {

/// Each thread needs its own copy.
class ImplicitSolver {
public:
    explicit ImplicitSolver(StepEquation equation);

    /// Improves the guess for the unknowns of a step from b, and returns Running, NoConvergence or OutOfDomain.
    /// The momentum is empty where the equation needs none.
    Status solve(const State& momentum, const State& b, double h, State& unknowns);

    /// The work so far, as core/studies/cost.h counts it.
    std::size_t evaluations() const { return residuals_ * equation_.evaluations(); }

private:
    bool iterateWithSkew(State& unknowns);
    Status iterateNewton(State& unknowns);

    /// Each of these sets correction_ to Newton's, and is false where the equation has no value.
    bool correctByJacobian(const State& unknowns);
    bool correctByProducts(const State& unknowns);

    /// Sets values_ to the residual, followed by the rows of its Jacobian.
    void linearise(const State& unknowns);
    State residualAt(const State& unknowns);
    std::span<const double> inputsWith(const State& unknowns);
    double nudgeAt(const State& unknowns) const;

    StepEquation equation_;
    Evaluator residual_;
    Evaluator withJacobian_; ///< Empty for a large system, whose Jacobian comes from differences.
    State momentum_;
    State from_;
    State inputs_; ///< b, the unknowns and h.
    State values_;
    State correction_;
    std::size_t residuals_ = 0; ///< A Jacobian counts as one for each unknown.
};

} // namespace parasol
