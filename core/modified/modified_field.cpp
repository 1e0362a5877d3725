#include "core/modified/modified_field.h"

#include "core/modified/even_series.h"
#include "core/numbers/linear_solver.h"

#include <array>

namespace parasol {
namespace {

template <class S>
Vector<Series<S>> shiftedAll(Vector<Series<S>> curve, double fraction) {
    for (Series<S>& component : curve)
        component = shifted(component, fraction);
    return curve;
}

/// Solves with M/2, which is ∂D₁S/∂b at (z, z) and h = 0.
template <class S>
class LeadingSolver {
public:
    LeadingSolver(const Action& action, const Vector<S>& z)
        : system_(action.system()), x_(slice(z, 0, system_.size())) {
        if (system_.hasLinearAlpha())
            return;
        const std::size_t size = z.size();
        const Vector<Series<S>> fixed(z.begin(), z.end());
        Vector<S> matrix(size * size);
        for (std::size_t column = 0; column < size; ++column) {
            throwIfStopped(system_.stop());
            Vector<Series<S>> moving = fixed;
            moving[column] = moving[column].cutAt(1) + Series<S>::monomial(1, 0);
            const Vector<Series<S>> values = action.byFirst<Series<S>>(fixed, moving, nullptr);
            for (std::size_t row = 0; row < size; ++row)
                matrix[row * size + column] = values[row](1, 0);
        }
        factors_.emplace(std::move(matrix), size, system_.units().ofVariables);
    }

    Vector<S> solve(Vector<S> v) const {
        if (factors_)
            return factors_->solve(std::move(v));
        // With a linear α, M is A_skew for x and its negative for y.
        const std::size_t n = x_.size();
        const Vector<S> forX = system_.solveSkew(x_, weighted(2, slice(v, 0, n)));
        return v.size() == n ? forX : joined(forX, system_.solveSkew(x_, weighted(-2, slice(v, n, n))));
    }

private:
    const System& system_;
    Vector<S> x_;
    std::optional<LinearSolver<S>> factors_;
};

/// Sets the coefficients of one degree, given R[m−1, n+1] for each n. Only the kept powers of h are not zero, and of
/// the field none between h⁰ and the method's order. The step reaches from t to t + reach·h.
template <class S, class Defect>
void setDegree(Vector<Series<S>>& curve, int degree, Powers powers, int methodOrder, Defect defectAt,
               double reach = 1) {
    for (int n = 0; n < degree; n += powers.stride) {
        if (n > 0 && n < methodOrder)
            continue;
        const int m = degree - n;
        Vector<S> defect = defectAt(m - 1, n + 1);
        for (std::size_t i = 0; i < curve.size(); ++i) {
            for (int e = powers.stride; e <= n; e += powers.stride)
                defect[i] += -binomial(m + e, e + 1) * wholePower(reach, e) * curve[i](m + e, n - e);
            curve[i].at(m, n) = defect[i] / S(m);
        }
    }
}

template <class S>
Vector<S> coefficientsOf(const Vector<Series<S>>& series, int m, int n) {
    Vector<S> coefficients(series.size());
    std::ranges::transform(series, coefficients.begin(), [&](const Series<S>& component) { return component(m, n); });
    return coefficients;
}

template <class S>
Vector<Series<S>> cutAll(Vector<Series<S>> series, int degree) {
    for (Series<S>& component : series)
        component = component.cutAt(degree);
    return series;
}

/// The terms of one degree alone.
template <class S>
Vector<Series<S>> termsOfDegree(Vector<Series<S>> series, int degree) {
    for (Series<S>& component : series) {
        component = component.cutAt(degree);
        std::fill(component.part(0), component.part(degree), S(0.0));
    }
    return series;
}

/// The solution through z of the modified equation of a two-step action.
template <class S>
Vector<Series<S>> curveThrough(const Action& action, int order, const Vector<S>& z) {
    const LeadingSolver<S> halfM(action, z);
    const Series<S> h = action.system().units().ofTime * Series<S>::monomial(0, 1);
    Vector<Series<S>> curve(z.begin(), z.end());
    for (int degree = 1; degree <= order + 1; ++degree) {
        curve = cutAll(std::move(curve), degree);
        // The D₂S half of Ψ mirrors the D₁S half, so the odd powers of h in Ψ are twice those in D₁S.
        const Vector<Series<S>> halfR = action.byFirst(curve, shiftedAll(curve, 1), &h);
        setDegree(curve, degree, order, 2,
                  [&](int m, int n) { return weighted(-1, halfM.solve(coefficientsOf(halfR, m, n))); });
    }
    return curve;
}

/// The same for a one-step scheme, with the unknowns of the step from each point of the curve.
template <class S>
std::pair<Vector<Series<S>>, Vector<Series<S>>> oneStepSeries(const Scheme& scheme, Powers powers, const Vector<S>& z) {
    const Step<Series<S>>& step = scheme.on<Series<S>>();
    const Series<S> h = scheme.system.units().ofTime * Series<S>::monomial(0, 1);
    const Vector<Series<S>> point(z.begin(), z.end());
    Vector<Series<S>> curve = point;
    Vector<Series<S>> unknowns = step.rootAtZeroStep(curve);
    for (int degree = 1; degree <= powers.highest + 1; ++degree) {
        curve = cutAll(std::move(curve), degree);
        unknowns = cutAll(std::move(unknowns), degree);
        // The lower degrees are solved, so one correction with the Jacobian at h = 0 settles this one.
        const Vector<Series<S>> residual = termsOfDegree(step.residual(curve, unknowns, h), degree);
        unknowns = plusScaled(std::move(unknowns), -1.0, step.skewCorrection(point, residual));
        const Vector<Series<S>> next = step.result(curve, unknowns);
        setDegree(curve, degree, powers, scheme.order, [&](int m, int n) { return coefficientsOf(next, m, n); });
        unknowns = plusScaled(std::move(unknowns), 1.0, step.rootAtZeroStep(termsOfDegree(curve, degree)));
    }
    return {std::move(curve), std::move(unknowns)};
}

/// The same from half of a symmetric step, taken from q(t − h/2) to q(t + h/2). The odd powers of h in its residual
/// give the curve, and the even ones the multiplier.
template <class S>
Vector<Series<S>> curveThrough(const HalfStep<Series<S>>& step, const System& system, Powers powers,
                               const Vector<S>& z) {
    const Series<S> h = system.units().ofTime * Series<S>::monomial(0, 1);
    const Vector<Series<S>> point(z.begin(), z.end());
    Vector<Series<S>> curve = point;
    Vector<Series<S>> multiplier(z.size());
    for (int degree = 1; degree <= powers.highest + 1; ++degree) {
        curve = cutAll(std::move(curve), degree);
        multiplier = cutAll(std::move(multiplier), degree);
        const Vector<Series<S>> residual =
            step.firstResidual(shiftedAll(curve, -0.5), shiftedAll(curve, 0.5), multiplier, h);
        const Vector<Series<S>> defect = system.solveSkew(point, termsOfDegree(residual, degree));
        setDegree(
            curve, degree, powers, 2, [&](int m, int n) { return weighted(-2, coefficientsOf(defect, m, n)); }, 0.5);
        for (int n = 2; n <= degree; n += 2)
            for (std::size_t i = 0; i < z.size(); ++i)
                multiplier[i].at(degree - n, n) = -defect[i](degree - n, n);
    }
    return curve;
}

template <class S>
Vector<Series<S>> curveThrough(const Scheme& scheme, Powers powers, const Vector<S>& z) {
    if (scheme.halfStep)
        return curveThrough(scheme.halfStep->on<Series<S>>(), scheme.system, powers, z);
    return scheme.action ? curveThrough(*scheme.action, powers.highest, z) : oneStepSeries(scheme, powers, z).first;
}

/// The terms c[1,n] of a curve, in the system's time.
template <class S>
Vector<S> fieldTermsOf(const Vector<Series<S>>& curve, Powers powers, const System& system) {
    Vector<S> terms;
    for (int n = 0; n <= powers.highest; n += powers.stride)
        terms = joined(std::move(terms), weighted(1 / system.units().ofTime, coefficientsOf(curve, 1, n)));
    return terms;
}

// With v = Σ c[1,n] hⁿ, and S and its derivatives at (q(t − h/2), q(t + h/2)):
//     e = ⟨D₁S, (t − h/2) v⟩ + ⟨D₂S, (t + h/2) v⟩ − S,      Eₙ = Σ (2^(1−m) − 1) Bₘ e[m, n−m+1] over even m.
// Only odd powers of h are read, and in those the two products are equal.
template <class S>
Vector<S> energyTermsAt(const Action& action, int order, const Vector<S>& z) {
    constexpr std::array bernoulli{1.0,      1.0 / 6,       -1.0 / 30, 1.0 / 42,     -1.0 / 30,
                                   5.0 / 66, -691.0 / 2730, 7.0 / 6,   -3617.0 / 510};
    const double timeUnit = action.system().units().ofTime;
    const Vector<Series<S>> curve = curveThrough(action, order, z);
    Vector<Series<S>> velocity(z.size(), Series<S>::zero(order + 1));
    for (std::size_t i = 0; i < z.size(); ++i)
        for (int n = 0; n <= order; n += 2)
            velocity[i].at(0, n) = curve[i](1, n);
    const Vector<Series<S>> a = shiftedAll(curve, -0.5);
    const Vector<Series<S>> b = shiftedAll(curve, 0.5);
    const Series<S> h = Series<S>::monomial(0, 1);
    const Series<S> step = timeUnit * h;
    const Series<S> e =
        (2.0 * Series<S>::monomial(1, 0) - h) * dot(action.byFirst(a, b, &step), velocity) - action.value(a, b, step);
    Vector<S> terms{action.system().hamiltonian(z)};
    for (int n = 2; n <= order; n += 2) {
        S sum(0.0);
        for (int m = 0; m <= n; m += 2)
            sum += (std::ldexp(1.0, 1 - m) - 1) * bernoulli.at(m / 2) * e(m, n - m + 1);
        terms.push_back(sum / S(timeUnit));
    }
    return terms;
}

/// Of a one-step scheme: E = (∫₀ʰ ⟨α(q), q̇⟩ dt − S)/h along the modified solution, where S is the action of the step.
template <class S>
Vector<S> energyTermsAt(const Scheme& scheme, Powers powers, const Vector<S>& z) {
    const OneStepAction<Series<S>>& action = scheme.oneStepAction.value().on<Series<S>>();
    const double timeUnit = scheme.system.units().ofTime;
    auto [curve, unknowns] = oneStepSeries(scheme, powers, z);
    Vector<Series<S>> velocity(z.size(), Series<S>::zero(powers.highest));
    for (int degree = 1; degree <= powers.highest + 1; ++degree)
        for (int m = 1; m <= degree; ++m) {
            for (std::size_t i = 0; i < z.size(); ++i)
                velocity[i].at(m - 1, degree - m) = S(m) * curve[i](m, degree - m);
            // Only the step from t = 0 is needed.
            for (Series<S>& unknown : unknowns)
                unknown.at(m, degree - m) = S(0.0);
        }
    const Series<S> integrand = dot(action.alpha(beforeFactorH(curve)), velocity);
    const Series<S> ofStep = action.value(cutAll<S>({z.begin(), z.end()}, powers.highest + 1), unknowns,
                                          timeUnit * Series<S>::monomial(0, 1));
    Vector<S> terms{scheme.system.hamiltonian(z)};
    for (int n = powers.stride; n <= powers.highest; n += powers.stride) {
        S sum = -ofStep(0, n + 1);
        for (int m = 0; m <= n; ++m)
            sum += integrand(m, n - m) / S(m + 1);
        terms.push_back(n < scheme.order ? S(0.0) : sum / S(timeUnit));
    }
    return terms;
}

} // namespace

Evaluator modifiedTerms(const Scheme& scheme, int order) {
    if (scheme.action)
        return modifiedTerms(*scheme.action, order);
    return scheme.system.compile(scheme.system.size(), [scheme, powers = Powers(scheme, order)](const auto& z) {
        return fieldTermsOf(curveThrough(scheme, powers, z), powers, scheme.system);
    });
}

Evaluator modifiedTerms(const Action& action, int order) {
    // A tape is quicker only for the shortest series of a few bodies.
    if (hasEvenSeries(action) && (order >= 4 || action.size() > 8))
        return evenSeriesTerms(action, order);
    return action.system().compile(action.size(), [action, powers = Powers(order)](const auto& z) {
        return fieldTermsOf(curveThrough(action, powers.highest, z), powers, action.system());
    });
}

Evaluator energyTerms(const Scheme& scheme, int order) {
    return scheme.system.compile(scheme.system.size(), [scheme, powers = Powers(scheme, order)](const auto& z) {
        return scheme.action ? energyTermsAt(*scheme.action, powers.highest, z) : energyTermsAt(scheme, powers, z);
    });
}

Evaluator summed(Evaluator terms, std::size_t size, Powers powers, double h) {
    return [terms = std::move(terms), values = State(size * powers.count()), powers, h](std::span<const double> z,
                                                                                        std::span<double> sum) mutable {
        terms(z, values);
        sumTerms(values, powers, h, sum);
    };
}

Vector<Term> modifiedField(const Scheme& scheme, int order, const Vector<Term>& z, const Term& h) {
    if (order < scheme.order)
        return scheme.system.field(z);
    const Powers powers(scheme, order);
    Vector<Term> sum(z.size());
    sumTerms<Term>(fieldTermsOf(curveThrough(scheme, powers, z), powers, scheme.system), powers,
                   h / scheme.system.units().ofTime, sum);
    return sum;
}

} // namespace parasol
