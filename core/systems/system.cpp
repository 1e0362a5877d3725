#include "core/systems/system.h"

#include "core/formula/evaluation.h"

namespace parasol {
namespace {

bool restrictsDomain(const Instruction& instruction) {
    const Op op = instruction.op;
    return op == Op::Log || op == Op::Sqrt || op == Op::Power || op == Op::Asin || op == Op::Acos ||
           !std::isfinite(instruction.leftWeight + instruction.rightWeight + instruction.thirdWeight);
}

} // namespace

System::System(const SystemDefinition& definition, std::stop_token stop)
    : size_(variableNames(definition).size()), stop_(std::move(stop)) {
    for (const Parameter& parameter : parametersOf(definition))
        parameters_.emplace_back(parameter.value);
    if (definition.kind == SystemKind::Vortices)
        return;

    const SystemFormulas parsed = formulasOf(definition);
    // The limits on formulas bound this graph, so it needs no budget.
    Graph graph(std::numeric_limits<int>::max());
    const Vector<Term> constants = graph.inputs(parameters_.size());
    const Vector<Term> q = graph.inputs(size_);
    const Vector<Term> names = joined(q, constants);
    Vector<Term> alpha;
    for (const Formula& formula : parsed.alpha)
        alpha.push_back(termOf(formula, names));
    const Term hamiltonian = termOf(parsed.hamiltonian, names);
    const Vector<Term> gradient = graph.gradient(hamiltonian, q);

    Formulas formulas{Tape(graph, alpha), {}, Tape(graph, {hamiltonian}), Tape(graph, gradient)};
    const Vector<Term> v = graph.inputs(size_);
    const Vector<Term> pullback = graph.gradient(dot(alpha, v), q);
    formulas.pullback = Tape(graph, pullback);
    const Term probe = dot(pullback, graph.inputs(size_));
    formulas.linearAlpha = std::ranges::all_of(graph.gradient(probe, q), [](const Term& x) { return isZero(x); });
    formulas.restricted = std::ranges::any_of(formulas.alpha.instructions(), restrictsDomain) ||
                          std::ranges::any_of(formulas.hamiltonian.instructions(), restrictsDomain);
    formulas_ = std::make_shared<const Formulas>(std::move(formulas));
}

System System::withParameter(std::size_t index, const Term& value) const {
    System changed = *this;
    changed.parameters_.at(index) = value;
    return changed;
}

template <class T>
Vector<T> System::skewMatrix(const Vector<T>& q) const {
    Vector<T> matrix(size_ * size_, T(0.0));
    for (std::size_t column = 0; column < size_; ++column) {
        Vector<T> unit(size_, T(0.0));
        unit[column] = 1.0;
        const Vector<T> transposed = pullback(q, unit);
        for (std::size_t row = 0; row < size_; ++row) {
            if (row == column)
                continue;
            matrix[row * size_ + column] += transposed[row];
            matrix[column * size_ + row] += -transposed[row];
        }
    }
    return matrix;
}

template <class T>
Vector<T> System::solveSkew(const Vector<T>& q, Vector<T> v) const {
    if (formulas_)
        return LinearSolver<T>(skewMatrix(q), size_).solve(std::move(v));
    // For vortices A_skew has the blocks 2Γ [[0, 1], [−1, 0]].
    const Vector<T> strengths = parameters<T>();
    for (std::size_t j = 0; j < strengths.size(); ++j) {
        const T scale = 0.5 / strengths[j];
        v[2 * j + 1] = scale * std::exchange(v[2 * j], -scale * v[2 * j + 1]);
    }
    return v;
}

template Vector<double> System::skewMatrix(const Vector<double>&) const;
template Vector<Term> System::skewMatrix(const Vector<Term>&) const;
template Vector<double> System::solveSkew(const Vector<double>&, Vector<double>) const;
template Vector<Term> System::solveSkew(const Vector<Term>&, Vector<Term>) const;

} // namespace parasol
