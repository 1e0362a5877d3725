#include "core/modified/modified_field.h"

#include "core/integrators/projection.h"
#include "core/modified/even_series.h"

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

/// The solutions of one modified equation, as series.
class SeriesSolver {
public:
    SeriesSolver(Action action, int order) : action_(std::move(action)), order_(order - order % 2) {}

    template <class S>
    Vector<S> fieldTerms(const Vector<S>& z) const {
        const Vector<Series<S>> curve = through(z);
        Vector<S> terms;
        for (int n = 0; n <= order_; n += 2)
            for (const Series<S>& component : curve)
                terms.push_back(component(1, n) / S(timeUnit()));
        return terms;
    }

    // With v = Σ c[1,n] hⁿ, and S and its derivatives at (q(t − h/2), q(t + h/2)):
    //     e = ⟨D₁S, (t − h/2) v⟩ + ⟨D₂S, (t + h/2) v⟩ − S,      Eₙ = Σ (2^(1−m) − 1) Bₘ e[m, n−m+1] over even m.
    // Only odd powers of h are read, and in those the two products are equal.
    template <class S>
    Vector<S> energyTerms(const Vector<S>& z) const {
        constexpr std::array bernoulli{1.0,      1.0 / 6,       -1.0 / 30, 1.0 / 42,     -1.0 / 30,
                                       5.0 / 66, -691.0 / 2730, 7.0 / 6,   -3617.0 / 510};
        const Vector<Series<S>> curve = through(z);
        Vector<Series<S>> velocity(z.size(), Series<S>::zero(order_ + 1));
        for (std::size_t i = 0; i < z.size(); ++i)
            for (int n = 0; n <= order_; n += 2)
                velocity[i].at(0, n) = curve[i](1, n);
        const Vector<Series<S>> a = shiftedAll(curve, -0.5);
        const Vector<Series<S>> b = shiftedAll(curve, 0.5);
        const Series<S> h = Series<S>::monomial(0, 1);
        const Series<S> step = timeUnit() * h;
        const Series<S> e = (2.0 * Series<S>::monomial(1, 0) - h) * dot(action_.byFirst(a, b, &step), velocity) -
                            action_.value(a, b, step);
        Vector<S> terms{action_.system().hamiltonian(z)};
        for (int n = 2; n <= order_; n += 2) {
            S sum(0.0);
            for (int m = 0; m <= n; m += 2)
                sum += (std::ldexp(1.0, 1 - m) - 1) * bernoulli.at(m / 2) * e(m, n - m + 1);
            terms.push_back(sum / S(timeUnit()));
        }
        return terms;
    }

private:
    double timeUnit() const { return action_.system().units().ofTime; }

    template <class S>
    Vector<Series<S>> through(const Vector<S>& z) const {
        const LeadingSolver<S> halfM(action_, z);
        const Series<S> h = timeUnit() * Series<S>::monomial(0, 1);
        Vector<Series<S>> curve(z.begin(), z.end());
        const bool projected = action_.variant() == Variant::Projected;
        const double reach = projected ? 0.5 : 1;
        Vector<Series<S>> multiplier(projected ? z.size() : 0);
        for (int degree = 1; degree <= order_ + 1; ++degree) {
            for (Vector<Series<S>>* unknown : {&curve, &multiplier})
                for (Series<S>& component : *unknown)
                    component = component.cutAt(degree);
            // The D₂S half of Ψ mirrors the D₁S half, so the odd powers of h in Ψ are twice those in D₁S.
            const Vector<Series<S>> halfR = projected
                                                ? projection::firstResidual(action_, shiftedAll(curve, -reach),
                                                                            shiftedAll(curve, reach), multiplier, h)
                                                : action_.byFirst(curve, shiftedAll(curve, reach), &h);
            const auto solvedAt = [&](int m, int n) {
                Vector<S> coefficients;
                for (const Series<S>& component : halfR)
                    coefficients.push_back(component(m, n));
                return halfM.solve(std::move(coefficients));
            };
            for (int n = 0; n < degree; n += 2) {
                const int m = degree - n;
                Vector<S> defect = solvedAt(m - 1, n + 1);
                for (std::size_t i = 0; i < z.size(); ++i) {
                    for (int e = 2; e <= n; e += 2)
                        defect[i] += binomial(m + e, e + 1) * wholePower(reach, e) * curve[i](m + e, n - e);
                    curve[i].at(m, n) = defect[i] / S(-m);
                }
            }
            // μ is of order h².
            for (int n = 2; projected && n <= degree; n += 2) {
                const Vector<S> defect = solvedAt(degree - n, n);
                for (std::size_t i = 0; i < z.size(); ++i)
                    multiplier[i].at(degree - n, n) = -0.5 * defect[i];
            }
        }
        return curve;
    }

    Action action_;
    int order_;
};

} // namespace

Evaluator modifiedTerms(const Action& action, int order) {
    // A tape is quicker only for the shortest series of a few bodies.
    if (hasEvenSeries(action) && (order >= 4 || action.size() > 8))
        return evenSeriesTerms(action, order);
    return action.system().compile(
        action.size(), [solver = SeriesSolver(action, order)](const auto& z) { return solver.fieldTerms(z); });
}

Evaluator energyTerms(const Action& action, int order) {
    return action.system().compile(
        action.size(), [solver = SeriesSolver(action, order)](const auto& z) { return solver.energyTerms(z); });
}

Evaluator summed(Evaluator terms, std::size_t size, int order, double h) {
    return [terms = std::move(terms), values = State(size * termCount(order)), h](std::span<const double> z,
                                                                                  std::span<double> sum) mutable {
        terms(z, values);
        sumTerms(values, h, sum);
    };
}

Vector<Term> modifiedField(const Action& action, int order, const Vector<Term>& z, const Term& h) {
    Vector<Term> sum(z.size());
    sumTerms<Term>(SeriesSolver(action, order).fieldTerms(z), h / action.system().units().ofTime, sum);
    return sum;
}

} // namespace parasol
