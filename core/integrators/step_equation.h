#pragma once

// The implicit equation of one step from the point b, on any number type. For a two-step method it is
// momentum + D₁S(b, c) = 0 in the unknown c. A projected method has the unknowns c and μ, and needs no momentum.

#include "core/integrators/projection.h"

namespace parasol {

class StepEquation {
public:
    explicit StepEquation(Action action) : action_(std::move(action)) {}

    const Action& action() const { return action_; }
    const System& system() const { return action_.system(); }
    bool isProjected() const { return action_.variant() == Variant::Projected; }

    /// The number of unknowns. The next point comes first among them.
    std::size_t size() const { return (isProjected() ? 2 : 1) * system().size(); }

    /// Of one residual.
    std::size_t evaluations() const {
        return isProjected() ? action_.evaluationsOfBothSides() : action_.evaluationsOfOneSide();
    }

    /// Whether iterating with the constant A_skew is tried first, since a Jacobian costs size³.
    bool iteratesWithSkew() const { return system().hasLinearAlpha() && system().size() > 8; }

    /// The residual without the momentum.
    template <class T>
    Vector<T> residual(const Vector<T>& b, const Vector<T>& unknowns, const T& h) const {
        return isProjected() ? projection::residual(action_, b, unknowns, h) : action_.byFirst(b, unknowns, &h);
    }

    /// residual() followed by the rows of its Jacobian in the unknowns, which must be inputs of a recording.
    Vector<Term> withJacobian(const Vector<Term>& b, const Vector<Term>& unknowns, const Term& h) const;

    /// Newton's correction, with the Jacobian that the equation has at h = 0.
    template <class T>
    Vector<T> skewCorrection(const Vector<T>& b, const Vector<T>& residual) const {
        return isProjected() ? projection::skewCorrection(system(), b, residual)
                             : system().solveSkew(b, weighted(2, residual));
    }

    /// A Newton correction within these shares of the point and of the step leaves an error below rounding.
    /// The convergence is quadratic, so a billionth of the step is enough.
    static constexpr double shareOfPoint = 4 * roundoff;
    static constexpr double shareOfStep = 1e-9;

    static bool isLastCorrection(double correction, double pointSize, double stepSize) {
        return correction <= shareOfPoint * pointSize + shareOfStep * stepSize;
    }

    /// How far to move the unknowns for a difference quotient.
    template <class T>
    static T nudge(const T& pointSize, const T& stepSize) {
        return 1e-7 * stepSize + 1e4 * roundoff * pointSize + 1e-100;
    }

private:
    Action action_;
};

} // namespace parasol
