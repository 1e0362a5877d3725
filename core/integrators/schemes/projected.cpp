// The symmetric projection of M. Kraus, "Projected variational integrators for degenerate Lagrangian systems". A step
// from a finds the next point b and a multiplier μ with
//
//     R₁ = α(a) + A(a)ᵀμ + D₁S(a + μ, b + μ) = 0
//     R₂ = D₂S(a + μ, b + μ) − A(b)ᵀμ − α(b) = 0.
//
// To leading order R₁ + R₂ = A_skew (b − a) − h∇H, and R₁ − R₂ = 2 A_skew μ.

#include "core/integrators/scheme.h"

namespace parasol {
namespace {

/// The unknowns are b and then μ.
template <class T>
class ProjectedStep : public Step<T>, public HalfStep<T> {
public:
    explicit ProjectedStep(Action action) : action_(std::move(action)) {}

    Vector<T> guess(const Vector<T>& a, const T& h) const override {
        return rootAtZeroStep(plusScaled(a, h, action_.system().field(a)));
    }

    Vector<T> residual(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const override {
        const Vector<T> b = slice(unknowns, 0, a.size());
        const Vector<T> mu = slice(unknowns, a.size(), a.size());
        const auto [first, second] = action_.bothSides(plusScaled(a, 1.0, mu), plusScaled(b, 1.0, mu), h);
        return joined(plusScaled(first, 1.0, momentumAt(a, mu)), plusScaled(second, -1.0, momentumAt(b, mu)));
    }

    Vector<T> firstResidual(const Vector<T>& a, const Vector<T>& b, const Vector<T>& mu, const T& h) const override {
        return plusScaled(momentumAt(a, mu), 1.0, action_.byFirst(plusScaled(a, 1.0, mu), plusScaled(b, 1.0, mu), &h));
    }

    Vector<T> skewCorrection(const Vector<T>& a, const Vector<T>& residual) const override {
        const Vector<T> first = slice(residual, 0, a.size());
        const Vector<T> second = slice(residual, a.size(), a.size());
        return joined(action_.system().solveSkew(a, plusScaled(first, 1.0, second)),
                      action_.system().solveSkew(a, weighted(0.5, plusScaled(first, -1.0, second))));
    }

    Vector<T> rootAtZeroStep(const Vector<T>& a) const override { return joined(a, Vector<T>(a.size(), T(0.0))); }
    Vector<T> result(const Vector<T>& a, const Vector<T>& unknowns) const override {
        return slice(unknowns, 0, a.size());
    }

private:
    /// α(q) + A(q)ᵀμ.
    Vector<T> momentumAt(const Vector<T>& q, const Vector<T>& mu) const {
        return plusScaled(action_.system().alpha(q), 1.0, action_.system().pullback(q, mu));
    }

    Action action_;
};

Scheme projectedScheme(const System& system, const Method& /*method*/, const Quadrature& quadrature) {
    const Action action(system, quadrature);
    return {.system = system,
            .steps = Scheme::Steps::of<ProjectedStep>(action),
            .remembered = 1,
            .unknowns = 2 * system.size(),
            .isExplicit = false,
            .isSymmetric = true,
            .order = 2,
            .evaluationsOfGuess = 1,
            .evaluationsOfResidual = action.evaluationsOfBothSides(),
            .resultIsFirstUnknowns = true,
            .halfStep = Scheme::HalfSteps::of<ProjectedStep>(action)};
}

} // namespace

SchemeFamily projectedFamily() {
    return {
        .name = "projected",
        .meaning = "Each step is projected back onto p = α(q), symmetrically. That makes a one-step method with "
                   "no parasites, at the price of equations of twice the size.",
        .whyNot = [](const Method&, Capability capability) -> std::string_view {
            return capability == Capability::OwnModifiedEquation
                       ? ""
                       : "it is a one-step method, so it has no parasites, and its points make no action stationary";
        },
        .summary = [](const Method& method) -> std::string {
            // A quadrature with the spread 1/3 integrates squares exactly, and by symmetry cubes too.
            return std::string(spreadOf(method) == Fraction(1, 3) ? "order 4" : "order 2") +
                   ", one-step, implicit, not symplectic in general";
        },
        .scheme = projectedScheme};
}

} // namespace parasol
