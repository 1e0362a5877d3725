#include "core/modified/parasitic_matrix.h"

namespace parasol {
namespace {

/// q + t·u + h·v, up to a degree.
template <class T>
Vector<Series<T>> plane(const Vector<T>& q, const Vector<T>& u, const Vector<T>& v, int degree) {
    Vector<Series<T>> points(q.size(), Series<T>::zero(degree));
    for (std::size_t i = 0; i < q.size(); ++i) {
        points[i].at(0, 0) = q[i];
        points[i].at(1, 0) = u[i];
        points[i].at(0, 1) = v[i];
    }
    return points;
}

/// P(q) y, where f is the exact field at q.
template <class T>
Vector<T> parasiticProduct(const Action& action, const Vector<T>& q, const Vector<T>& f, const Vector<T>& y) {
    const System& system = action.system();
    const Term& spread = action.spread();
    Vector<T> sum = isZero(spread) ? Vector<T>(q.size(), T(0.0)) : weighted(-spread, system.gradient<T>(q, {y}));
    const auto add = [&](const Term& weight, const Vector<Series<T>>& values, int m, int n) {
        for (std::size_t i = 0; i < sum.size(); ++i)
            sum[i] += numberOf<T>(weight) * values[i](m, n);
    };
    if (!system.hasLinearAlpha()) {
        const Vector<Series<T>> near = plane(q, y, f, 1);
        add(spread, system.alpha(plane(q, y, f, 2)), 1, 1);
        add(spread, system.pullback(near, {f.begin(), f.end()}), 1, 0);
        add(spread - 1, system.pullback(near, {y.begin(), y.end()}), 0, 1);
    }
    return system.solveSkew(q, std::move(sum));
}

} // namespace

bool hasZeroParasiticMatrix(const Action& action) {
    return isZero(action.spread()) && action.system().hasLinearAlpha();
}

template <class T>
Vector<T> parasiticMatrix(const Action& action, const Vector<T>& q) {
    const System& system = action.system();
    const std::size_t size = q.size();
    Vector<T> matrix(size * size, T(0.0));
    if (hasZeroParasiticMatrix(action))
        return matrix;
    const Vector<T> f = system.field(q);
    for (std::size_t column = 0; column < size; ++column) {
        Vector<T> y(size, T(0.0));
        y[column] = system.units().of(column);
        const Vector<T> product = system.units().measured(parasiticProduct(action, q, f, y));
        for (std::size_t row = 0; row < size; ++row)
            matrix[row * size + column] = product[row];
    }
    return matrix;
}

template <class T>
Vector<T> growthField(const Action& action, const Vector<T>& state) {
    const std::size_t size = action.size();
    const Units& units = action.system().units();
    const Vector<T> x = slice(state, 0, size);
    Vector<T> rates = action.system().field(x);
    rates.resize(state.size(), T(0.0));
    const Vector<T> matrix = parasiticMatrix(action, x);
    for (std::size_t row = 0; row < size; ++row) {
        throwIfStopped(action.system().stop());
        for (std::size_t k = 0; k < size; ++k)
            if (const T entry = units.of(row) / units.of(k) * matrix[row * size + k]; !isZero(entry))
                for (std::size_t column = 0; column < size; ++column)
                    rates[size + column * size + row] += entry * state[size + column * size + k];
    }
    return rates;
}

Evaluator growthEvaluator(const Action& action) {
    // With a linear α, P = −θ f′. These loops give the transpose of Y, which has the same norm.
    if (const std::optional<FlatLoops>& loops = action.system().model().flatLoops)
        return loops->linearisedField(action.system(), -action.spread().factor);
    return action.system().compile(action.size() * (action.size() + 1),
                                   [action](const auto& state) { return growthField(action, state); });
}

Evaluator twoParasitesEvaluator(const Action& action) {
    return action.system().compile(3 * action.size(), [action](const auto& state) {
        const std::size_t size = action.size();
        const auto x = slice(state, 0, size);
        const auto f = action.system().field(x);
        return joined(parasiticProduct(action, x, f, slice(state, size, size)),
                      parasiticProduct(action, x, f, slice(state, 2 * size, size)));
    });
}

State growthStart(const System& system, const State& x) {
    State state = joined(x, State(x.size() * x.size()));
    for (std::size_t i = 0; i < x.size(); ++i)
        state[x.size() + i * x.size() + i] = system.units().of(i);
    return state;
}

void readGrowth(const System& system, std::span<const double> state, State& matrix) {
    const std::size_t size = system.size();
    matrix.resize(size * size);
    for (std::size_t column = 0; column < size; ++column)
        for (std::size_t i = column * size; i < (column + 1) * size; ++i)
            matrix[i] = state[size + i] / system.units().ofVariables[column];
}

template Vector<double> parasiticMatrix(const Action&, const Vector<double>&);
template Vector<Term> parasiticMatrix(const Action&, const Vector<Term>&);
template Vector<double> growthField(const Action&, const Vector<double>&);
template Vector<Term> growthField(const Action&, const Vector<Term>&);

} // namespace parasol
