#pragma once

// The equation of one step, solved to rounding by Newton's method. A nonlinear equation can have several roots, and the
// method's next point is the one that the step tends to as h shrinks. Newton's method is trusted to
// find that one while it contracts quickly or stays near its guess. Otherwise the root is followed from a step of
// zero by continuation, and where that branch ends in a fold, the step has no solution.

#include "core/integrators/outcome.h"
#include "core/integrators/scheme.h"

namespace parasol {

/// Each thread needs its own copy.
class ImplicitSolver {
public:
    explicit ImplicitSolver(Scheme scheme);

    const Scheme& scheme() const { return scheme_; }

    /// Improves the guess for the unknowns of a step from these points, and returns Running, or why there is no root.
    Status solve(std::span<const double> points, const State& constant, double h, State& unknowns);

    /// From now on a failure gets no search for its cause, which can cost more than many steps.
    void skipDiagnosis() { diagnoses_ = false; }
    bool diagnoses() const { return diagnoses_; }

    /// The work so far, as core/accuracy/cost.h counts it.
    std::size_t evaluations() const { return residuals_ * scheme_.evaluationsOfResidual; }

private:
    bool iterateWithSkew(State& unknowns);

    /// Gives up where the corrections shrink slowly and add up to more than the reach, in the system's units. A
    /// correction below the share `enough` of the first one ends it before rounding does.
    Status iterateNewton(State& unknowns, double reach, double enough = 0);
    Status continueFromZeroStep(State root, State& unknowns);

    /// How far cancellation in the formulas may move the root, in the system's units.
    double noiseOfRoot(const State& unknowns);

    /// Each of these sets correction_ to Newton's, and is false where the equation has no value.
    bool correctByJacobian(const State& unknowns);
    bool correctByProducts(const State& unknowns);

    /// Sets values_ to the residual, followed by the rows of its Jacobian.
    void linearise(const State& unknowns);
    State residualAt(const State& unknowns);
    std::span<const double> inputsWith(const State& unknowns);
    double nudgeAt(const State& unknowns) const;
    double stepSizeOf(const State& unknowns) const { return scheme_.system.units().distance(from_, unknowns); }

    Scheme scheme_;
    Evaluator residual_;
    Evaluator withJacobian_; ///< Empty for a large system, whose Jacobian comes from differences.
    State rowWeights_;
    State guess_;
    State constant_;
    State from_;
    State inputs_; ///< b, the unknowns and h.
    State values_;
    State correction_;
    std::size_t residuals_ = 0; ///< A Jacobian counts as one for each unknown.
    bool diagnoses_ = true;
};

} // namespace parasol
