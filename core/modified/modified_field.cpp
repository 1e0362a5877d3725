#include "core/modified/modified_field.h"

#include "core/integrators/projection.h"

#include <array>

namespace parasol {
namespace {

template <class S>
Vector<Series<S>> shiftedAll(Vector<Series<S>> curve, double fraction) {
    for (Series<S>& component : curve)
        component = shifted(component, fraction);
    return curve;
}

/// ∂D₁S/∂b at (z, z) and h = 0, which is M/2.
template <class S>
LinearSolver<S> leadingMatrix(const Action& action, const Vector<S>& z) {
    const std::size_t size = z.size();
    Vector<S> matrix(size * size);
    for (std::size_t column = 0; column < size; ++column) {
        throwIfStopped(action.system().stop());
        if (action.system().kind().kernel) {
            // With α = Aq, D₁S is linear, and no series is needed for its derivative.
            Vector<S> unit(size, S(0.0));
            unit[column] = 1.0;
            const Vector<S> values = action.byFirst<S>(Vector<S>(size, S(0.0)), unit, nullptr);
            for (std::size_t row = 0; row < size; ++row)
                matrix[row * size + column] = values[row];
            continue;
        }
        const Vector<Series<S>> fixed(z.begin(), z.end());
        Vector<Series<S>> moving = fixed;
        moving[column] = moving[column].cutAt(1) + Series<S>::monomial(1, 0);
        const Vector<Series<S>> values = action.byFirst<Series<S>>(fixed, moving, nullptr);
        for (std::size_t row = 0; row < size; ++row)
            matrix[row * size + column] = values[row](1, 0);
    }
    return {std::move(matrix), size, action.system().units().ofVariables};
}

/// The solutions of one modified equation, as series.
class SeriesSolver {
public:
    SeriesSolver(Action action, int order) : action_(std::move(action)), order_(order - order % 2) {
        if (action_.system().hasLinearAlpha() && action_.size() > 16)
            constantMatrix_ = std::make_shared<LinearSolver<double>>(leadingMatrix(action_, State(action_.size())));
    }

    template <class S>
    Vector<Series<S>> through(const Vector<S>& z) const {
        if constexpr (std::same_as<S, double>)
            if (constantMatrix_)
                return solve(z, *constantMatrix_);
        return solve(z, leadingMatrix(action_, z));
    }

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
    Vector<Series<S>> solve(const Vector<S>& z, const LinearSolver<S>& halfM) const {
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
    std::shared_ptr<const LinearSolver<double>> constantMatrix_; ///< For a large M that does not depend on z.
};

} // namespace

Evaluator modifiedTerms(const Action& action, int order) {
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
