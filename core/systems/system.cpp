#include "core/systems/system.h"

#include "core/numbers/wide.h"

namespace parasol {
namespace {

bool restrictsDomain(const Instruction& instruction) {
    return instruction.op == Op::Power || (instruction.op == Op::Call && rowOf(instruction.function).restrictsDomain) ||
           !std::isfinite(instruction.leftWeight + instruction.rightWeight + instruction.thirdWeight);
}

bool switches(const Instruction& instruction) {
    return instruction.op == Op::Call && rowOf(instruction.function).feature == Feature::Switch;
}

/// (parameters, begin, middle, end) ↦ NarrowFeatures, for tapes of (parameters, q). Empty if nothing can hide.
std::optional<Tape> narrowFeaturesTape(std::initializer_list<const Tape*> tapes, std::size_t parameters,
                                       std::size_t size) {
    bool hasNarrowFeatures = false;
    std::optional<Tape> tape = record(
        parameters + 3 * size,
        [&](const Vector<Term>& in) {
            Vector<Samples> samples;
            for (std::size_t i = 0; i < parameters + size; ++i) {
                const std::size_t stride = i < parameters ? 0 : size;
                samples.push_back({in[i], in[i + stride], in[i + 2 * stride]});
            }
            NarrowFeatures<Term> features;
            for (const Tape* formulas : tapes)
                findNarrowFeatures(*formulas, samples, features);
            hasNarrowFeatures = !features.bend.isConstant() || !features.pole.isConstant();
            return Vector<Term>{features.bend, features.pole};
        },
        16 * Graph::usualBudget);
    return hasNarrowFeatures ? tape : std::nullopt;
}

} // namespace

System::System(const SystemDefinition& definition)
    : kind_(&kindOf(definition)), size_(variableNames(definition).size()), units_{State(size_, 1.0)} {
    for (const Parameter& parameter : parametersOf(definition))
        parameters_.emplace_back(parameter.value);
    if (kind_->kernel)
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
    formulas.piecewise = std::ranges::any_of(formulas.alpha.instructions(), switches) ||
                         std::ranges::any_of(formulas.hamiltonian.instructions(), switches);
    formulas.features = narrowFeaturesTape({&formulas.alpha, &formulas.hamiltonian}, parameters_.size(), size_);
    formulas_ = std::make_shared<const Formulas>(std::move(formulas));
    prepareSkew();
}

const System::HigherDerivatives& System::higher() const {
    HigherDerivatives& tapes = *formulas_->higher;
    std::call_once(tapes.recorded, [&] {
        // A tape takes all the inputs that the graph has so far.
        Graph graph(std::numeric_limits<int>::max());
        const Vector<Term> constants = graph.inputs(parameters_.size());
        const Vector<Term> q = graph.inputs(size_);
        const Vector<Term> x = graph.inputs(size_);
        const Vector<Term> hessian = graph.gradient(dot(formulas_->gradient(joined(constants, q)), x), q);
        tapes.hessian = Tape(graph, hessian);
        const Vector<Term> u = graph.inputs(size_);
        tapes.third = Tape(graph, graph.gradient(dot(hessian, u), q));
        const Vector<Term> bend = graph.gradient(dot(formulas_->pullback(joined(joined(constants, q), x)), u), q);
        tapes.bendByDirection = Tape(graph, bend);
        const Term whole = dot(bend, graph.inputs(size_));
        tapes.bendByWeight = Tape(graph, graph.gradient(whole, x));
        tapes.bendByPoint = Tape(graph, graph.gradient(whole, q));
    });
    return tapes;
}

void System::prepareSkew() {
    constantSkew_.reset();
    if (formulas_ && formulas_->linearAlpha && size_ > 8 && std::ranges::all_of(parameters_, &Term::isConstant))
        constantSkew_ = std::make_shared<LinearSolver<double>>(skewMatrix(State(size_)), size_, units_.ofVariables);
}

System System::withStop(std::stop_token stop) const {
    System changed = *this;
    changed.stop_ = std::move(stop);
    return changed;
}

System System::withUnits(Units units) const {
    System changed = *this;
    changed.units_ = std::move(units);
    changed.prepareSkew();
    return changed;
}

Vector<double> System::fieldOfExpansion(std::span<const double> positions, const Expansion& expansion,
                                        std::size_t firstOutput) const {
    const Vector<double> strengths = parameters<double>();
    return Kernel::solveSkew(strengths,
                             kind_->kernel->gradientOfExpansion(strengths, positions, expansion, firstOutput, stop_));
}

Evaluator System::linearisedField(double factor) const {
    return [field = kind_->kernel->linearisedField, strengths = parameters<double>(), factor, own = stop()](
               std::span<const double> state, std::span<double> rates) { field(strengths, factor, state, rates, own); };
}

bool System::isDefinedAt(const State& q) const {
    return std::ranges::all_of(
        std::array{&formulas_->alpha, &formulas_->hamiltonian, &formulas_->gradient}, [&](const Tape* tape) {
            return std::ranges::all_of(run(*tape, Vector<Wide>(q.begin(), q.end())), &Wide::isFinite);
        });
}

System System::withParameter(std::size_t index, const Term& value) const {
    System changed = *this;
    changed.parameters_.at(index) = value;
    changed.prepareSkew();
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
            matrix[row * size_ + column] = matrix[row * size_ + column] + transposed[row];
            matrix[column * size_ + row] = matrix[column * size_ + row] - transposed[row];
        }
    }
    return matrix;
}

template <class T>
Vector<T> System::solveSkew(const Vector<T>& q, Vector<T> v) const {
    if constexpr (std::same_as<T, double>)
        if (constantSkew_)
            return constantSkew_->solve(std::move(v));
    if (formulas_)
        return LinearSolver<T>(skewMatrix(q), size_, units_.ofVariables).solve(std::move(v));
    return Kernel::solveSkew(parameters<T>(), std::move(v));
}

template <class S>
Vector<Series<S>> System::solveSkew(const Vector<Series<S>>& q, Vector<Series<S>> v) const {
    if (!formulas_)
        return Kernel::solveSkew(parameters<Series<S>>(), std::move(v));
    const int cut = std::min(cutOf(q), cutOf(v));
    const Vector<Series<S>> matrix = hasLinearAlpha() ? Vector<Series<S>>() : skewMatrix(q);
    Vector<S> column(size_);
    for (std::size_t i = 0; i < size_; ++i) {
        column[i] = q[i](0, 0);
        v[i] = v[i].cutAt(cut);
    }
    std::shared_ptr<const LinearSolver<S>> leading;
    if constexpr (std::same_as<S, double>)
        leading = constantSkew_;
    if (!leading)
        leading = std::make_shared<LinearSolver<S>>(skewMatrix(column), size_, units_.ofVariables);
    for (int degree = 0; degree <= cut; ++degree) {
        for (std::size_t entry = 0; entry < matrix.size(); ++entry)
            for (int j = 1; j <= degree; ++j)
                v[entry / size_].addProduct(matrix[entry], j, v[entry % size_], degree - j, S(-1.0));
        for (int n = 0; n <= degree; ++n) {
            std::ranges::transform(v, column.begin(), [&](const Series<S>& row) { return row(degree - n, n); });
            column = leading->solve(std::move(column));
            for (std::size_t i = 0; i < size_; ++i)
                v[i].at(degree - n, n) = column[i];
        }
    }
    return v;
}

template Vector<Series<double>> System::solveSkew(const Vector<Series<double>>&, Vector<Series<double>>) const;
template Vector<Series<Term>> System::solveSkew(const Vector<Series<Term>>&, Vector<Series<Term>>) const;
template Vector<double> System::skewMatrix(const Vector<double>&) const;
template Vector<Term> System::skewMatrix(const Vector<Term>&) const;
template Vector<double> System::solveSkew(const Vector<double>&, Vector<double>) const;
template Vector<Term> System::solveSkew(const Vector<Term>&, Vector<Term>) const;

} // namespace parasol
