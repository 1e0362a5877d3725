#pragma once

// The projected variant: the symmetric projection of M. Kraus, "Projected variational integrators for degenerate
// Lagrangian systems". A step from a finds the next point b and a multiplier μ with
//
//     R₁ = α(a) + A(a)ᵀμ + D₁S(a + μ, b + μ) = 0
//     R₂ = D₂S(a + μ, b + μ) − A(b)ᵀμ − α(b) = 0.
//
// To leading order R₁ + R₂ = A_skew (b − a) − h∇H, and R₁ − R₂ = 2 A_skew μ.

#include "core/integrators/action.h"

namespace parasol::projection {

/// α(q) + A(q)ᵀμ.
template <class T>
Vector<T> momentumOff(const System& system, const Vector<T>& q, const Vector<T>& mu) {
    return plusScaled(system.alpha(q), 1.0, system.pullback(q, mu));
}

/// R₁. R₂ is its negative for the step from b to a with −h.
template <class T>
Vector<T> firstResidual(const Action& action, const Vector<T>& a, const Vector<T>& b, const Vector<T>& mu, const T& h) {
    return plusScaled(momentumOff(action.system(), a, mu), 1.0,
                      action.byFirst(plusScaled(a, 1.0, mu), plusScaled(b, 1.0, mu), &h));
}

/// R₁ and then R₂, for the unknowns b and then μ.
template <class T>
Vector<T> residual(const Action& action, const Vector<T>& a, const Vector<T>& unknowns, const T& h) {
    const Vector<T> b = slice(unknowns, 0, a.size());
    const Vector<T> mu = slice(unknowns, a.size(), a.size());
    const auto [first, second] = action.bothSides(plusScaled(a, 1.0, mu), plusScaled(b, 1.0, mu), h);
    return joined(plusScaled(first, 1.0, momentumOff(action.system(), a, mu)),
                  plusScaled(second, -1.0, momentumOff(action.system(), b, mu)));
}

/// What to take from b and μ to cancel a residual, to leading order.
template <class T>
Vector<T> skewCorrection(const System& system, const Vector<T>& a, const Vector<T>& residual) {
    const Vector<T> first = slice(residual, 0, a.size());
    const Vector<T> second = slice(residual, a.size(), a.size());
    return joined(system.solveSkew(a, plusScaled(first, 1.0, second)),
                  system.solveSkew(a, weighted(0.5, plusScaled(first, -1.0, second))));
}

} // namespace parasol::projection
