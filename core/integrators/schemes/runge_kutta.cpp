// Runge–Kutta methods, from their tableau: Kᵢ = f(Yᵢ) at Yᵢ = a + h Σ aᵢⱼKⱼ, and the next point is a + h Σ bᵢKᵢ.

#include "core/formula/text.h"
#include "core/integrators/scheme.h"

namespace parasol {
namespace {

/// a + Σ weight·increment, over the increments that there are so far.
template <class T>
Vector<T> combined(const Vector<T>& a, const Coefficients& weights, const Vector<Vector<T>>& increments) {
    // The small terms are added up first, so that the large one is rounded only once.
    Vector<T> sum(a.size(), T(0.0));
    for (std::size_t j = 0; j < increments.size(); ++j)
        if (weights[j].value != 0)
            sum = plusScaled(std::move(sum), weights[j].value, increments[j]);
    return plusScaled(a, 1.0, sum);
}

/// The unknown is the next point, and the guess finds it.
template <class T>
class ExplicitStep : public Step<T> {
public:
    ExplicitStep(System system, Tableau tableau) : system_(std::move(system)), tableau_(std::move(tableau)) {}

    Vector<T> guess(const Vector<T>& a, const T& h) const override {
        const Vector<T> zero(a.size(), T(0.0));
        Vector<Vector<T>> slopes;
        for (const Coefficients& row : tableau_.a)
            slopes.push_back(system_.field(beforeFactorH(plusScaled(a, h, combined(zero, row, slopes)))));
        return plusScaled(a, h, combined(zero, tableau_.b, slopes));
    }

    Vector<T> residual(const Vector<T>& a, const Vector<T>& b, const T& h) const override {
        return plusScaled(b, -1.0, guess(a, h));
    }
    Vector<T> skewCorrection(const Vector<T>& /*a*/, const Vector<T>& residual) const override { return residual; }
    Vector<T> rootAtZeroStep(const Vector<T>& a) const override { return a; }
    Vector<T> result(const Vector<T>& /*a*/, const Vector<T>& b) const override { return b; }

private:
    System system_;
    Tableau tableau_;
};

/// The unknowns are the points a + hKᵢ. The equations are A_skew(Yᵢ) hKᵢ = h∇H(Yᵢ), which need no inverse.
template <class T>
class ImplicitStep : public Step<T>, public OneStepAction<T> {
public:
    ImplicitStep(System system, Tableau tableau) : system_(std::move(system)), tableau_(std::move(tableau)) {}

    Vector<T> guess(const Vector<T>& a, const T& h) const override {
        return rootAtZeroStep(plusScaled(a, h, system_.field(a)));
    }

    Vector<T> residual(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const override {
        const Vector<Vector<T>> increments = incrementsOf(a, unknowns);
        Vector<T> values;
        for (std::size_t i = 0; i < increments.size(); ++i) {
            const Vector<T> stage = combined(a, tableau_.a[i], increments);
            values = joined(std::move(values), plusScaled(system_.timesSkew(stage, increments[i]), -1.0 * h,
                                                          system_.gradient(beforeFactorH(stage))));
        }
        return values;
    }

    Vector<T> skewCorrection(const Vector<T>& a, const Vector<T>& residual) const override {
        Vector<T> correction;
        for (std::size_t first = 0; first < residual.size(); first += a.size())
            correction = joined(std::move(correction), system_.solveSkew(a, slice(residual, first, a.size())));
        return correction;
    }

    Vector<T> rootAtZeroStep(const Vector<T>& a) const override {
        Vector<T> unknowns;
        for (std::size_t i = 0; i < tableau_.b.size(); ++i)
            unknowns = joined(std::move(unknowns), a);
        return unknowns;
    }

    Vector<T> result(const Vector<T>& a, const Vector<T>& unknowns) const override {
        return combined(a, tableau_.b, incrementsOf(a, unknowns));
    }

    Vector<T> alpha(const Vector<T>& q) const override { return system_.alpha(q); }

    /// S = h Σ bᵢ L(Yᵢ, Kᵢ).
    T value(const Vector<T>& a, const Vector<T>& unknowns, const T& h) const override {
        const Vector<Vector<T>> increments = incrementsOf(a, unknowns);
        T sum(0.0);
        for (std::size_t i = 0; i < increments.size(); ++i) {
            const Vector<T> stage = combined(a, tableau_.a[i], increments);
            sum = sum + tableau_.b[i].value *
                            (dot(alpha(stage), increments[i]) - h * system_.hamiltonian(beforeFactorH(stage)));
        }
        return sum;
    }

private:
    /// hKᵢ.
    static Vector<Vector<T>> incrementsOf(const Vector<T>& a, const Vector<T>& unknowns) {
        Vector<Vector<T>> increments;
        for (std::size_t first = 0; first < unknowns.size(); first += a.size())
            increments.push_back(plusScaled(slice(unknowns, first, a.size()), -1.0, a));
        return increments;
    }

    System system_;
    Tableau tableau_;
};

Scheme rungeKuttaScheme(const System& system, const Method& method, const Quadrature& /*quadrature*/) {
    const Tableau& tableau = method.tableau.value();
    const std::size_t stages = tableau.b.size();
    const bool direct = isExplicit(tableau);
    Scheme scheme{.system = system,
                  .steps = direct ? Scheme::Steps::of<ExplicitStep>(system, tableau)
                                  : Scheme::Steps::of<ImplicitStep>(system, tableau),
                  .remembered = 1,
                  .unknowns = (direct ? 1 : stages) * system.size(),
                  .isExplicit = direct,
                  .isSymmetric = isSymmetric(tableau),
                  .order = orderOf(tableau),
                  .evaluationsOfGuess = direct ? stages : 1,
                  .evaluationsOfResidual = stages,
                  .resultIsFirstUnknowns = direct};
    if (isSymplectic(tableau) && system.hasLinearAlpha())
        scheme.oneStepAction = Scheme::OneStepActions::of<ImplicitStep>(system, tableau);
    return scheme;
}

std::string_view whyNot(const Method& method, Capability capability) {
    switch (capability) {
    case Capability::SecondPoint:
    case Capability::FullSystem: return oneStepHasNoParasites;
    case Capability::ModifiedEnergy: return isSymplectic(method.tableau.value()) ? "" : "it is not symplectic";
    case Capability::Derivation:
    case Capability::OwnModifiedEquation:
    case Capability::OddOrders: break;
    }
    return {};
}

std::string summaryOfTableau(const Method& method) {
    const Tableau& tableau = method.tableau.value();
    const int order = orderOf(tableau);
    return "order " + std::to_string(order) + (order == highestCheckedOrder ? " or more" : "") + ", one-step, " +
           (isExplicit(tableau) ? "explicit" : "implicit") + ", " + text::counted(tableau.b.size(), "stage") +
           (isSymplectic(tableau) ? ", symplectic if α is linear" : ", not symplectic");
}

} // namespace

SchemeFamily rungeKuttaFamily() {
    return {.name = "Runge–Kutta",
            .meaning = "A one-step method that combines the velocities at a few points within the step.",
            .whyNot = whyNot,
            .summary = summaryOfTableau,
            .scheme = rungeKuttaScheme};
}

} // namespace parasol
