// The model of typed formulas. α, H and their derivatives are recorded as tapes, and A_skew is a dense matrix.

#include "core/numbers/linear_solver.h"
#include "core/systems/system.h"

#include <mutex>

namespace parasol {
namespace {

/// The limits on formulas bound the graphs here, so they need no budget.
constexpr std::size_t noBudget = std::numeric_limits<int>::max();

/// Beyond this many variables, a constant A_skew saves enough work to be treated specially.
constexpr std::size_t fewVariables = 8;
constexpr std::size_t largestJacobian = 64;

bool restrictsDomain(const Instruction& instruction) {
    return instruction.op == Op::Power || (instruction.op == Op::Call && rowOf(instruction.function).restrictsDomain) ||
           !std::isfinite(instruction.leftWeight + instruction.rightWeight + instruction.thirdWeight);
}

bool switches(const Instruction& instruction) {
    return instruction.op == Op::Call && rowOf(instruction.function).feature == Feature::Switch;
}

/// (parameters, begin, middle, end) ↦ NarrowFeatures, for tapes of (parameters, q). Empty if they have none.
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

/// The inputs of each tape are the parameters, q, and then the vectors that it is applied to.
struct Tapes {
    Tape alpha;
    Tape pullback;
    Tape hamiltonian;
    Tape gradient;

    /// Few studies need the higher derivatives, so they are recorded on first use.
    struct Higher {
        std::array<Tape, 2> gradient; ///< Along one direction, and along two.
        std::array<Tape, 3> bend;     ///< By BendBy.
    };

    const Higher& higher(std::size_t size) const {
        std::call_once(recorded_, [&] {
            // A tape takes all the inputs that the graph has so far.
            Graph graph(noBudget);
            const Vector<Term> constants = graph.inputs(gradient.inputCount() - size);
            const Vector<Term> q = graph.inputs(size);
            const Vector<Term> x = graph.inputs(size);
            const Vector<Term> hessian = graph.gradient(dot(gradient(joined(constants, q)), x), q);
            higher_.gradient[0] = Tape(graph, hessian);
            const Vector<Term> u = graph.inputs(size);
            higher_.gradient[1] = Tape(graph, graph.gradient(dot(hessian, u), q));
            const Vector<Term> bend = graph.gradient(dot(pullback(joined(joined(constants, q), x)), u), q);
            Tape byDirection(graph, bend);
            const Term whole = dot(bend, graph.inputs(size));
            higher_.bend = {Tape(graph, graph.gradient(whole, x)), std::move(byDirection),
                            Tape(graph, graph.gradient(whole, q))};
        });
        return higher_;
    }

private:
    mutable std::once_flag recorded_;
    mutable Higher higher_;
};

template <class T>
class TapedLagrangian : public Lagrangian<T> {
public:
    explicit TapedLagrangian(std::shared_ptr<const Tapes> tapes) : tapes_(std::move(tapes)) {}

    Vector<T> alpha(const System& system, const Vector<T>& q) const override { return system.run(tapes_->alpha, q); }

    Vector<T> pullback(const System& system, const Vector<T>& q, const Vector<T>& v) const override {
        return system.run(tapes_->pullback, joined(q, v));
    }

    Vector<T> bend(const System& system, BendBy by, const Vector<T>& q, const Vector<T>& vectors) const override {
        return system.run(tapes_->higher(q.size()).bend.at(static_cast<std::size_t>(by)), joined(q, vectors));
    }

    T hamiltonian(const System& system, const Vector<T>& q) const override {
        return system.run(tapes_->hamiltonian, q).front();
    }

    Vector<T> gradient(const System& system, const Vector<T>& q, const Vector<Vector<T>>& directions) const override {
        if (directions.empty())
            return system.run(tapes_->gradient, q);
        Vector<T> inputs = q;
        for (const Vector<T>& direction : directions)
            inputs = joined(std::move(inputs), direction);
        return system.run(tapes_->higher(q.size()).gradient.at(directions.size() - 1), inputs);
    }

private:
    std::shared_ptr<const Tapes> tapes_;
};

/// The factors of a constant A_skew, or null.
using ConstantSkew = std::shared_ptr<const LinearSolver<double>>;

template <class T>
std::shared_ptr<const LinearSolver<T>> factorsAt(const System& system, const Vector<T>& q, const ConstantSkew& known) {
    if constexpr (std::same_as<T, double>)
        if (known)
            return known;
    return std::make_shared<LinearSolver<T>>(system.skewBlocks(q), q.size(), system.units().ofVariables);
}

template <class T>
Vector<T> solveDense(const System& system, const Vector<T>& q, Vector<T> v, const ConstantSkew& known) {
    return factorsAt(system, q, known)->solve(std::move(v));
}

/// The rotations of a solver need not be smooth in q, so for series they see only the constant terms.
template <class S>
Vector<Series<S>> solveDense(const System& system, const Vector<Series<S>>& q, Vector<Series<S>> v,
                             const ConstantSkew& known) {
    const std::size_t size = q.size();
    const int cut = std::min(cutOf(q), cutOf(v));
    const Vector<Series<S>> matrix = system.hasLinearAlpha() ? Vector<Series<S>>() : system.skewBlocks(q);
    Vector<S> column(size);
    for (std::size_t i = 0; i < size; ++i) {
        column[i] = q[i](0, 0);
        v[i] = v[i].cutAt(cut);
    }
    const auto leading = factorsAt(system, column, known);
    for (int degree = 0; degree <= cut; ++degree) {
        for (std::size_t entry = 0; entry < matrix.size(); ++entry)
            for (int j = 1; j <= degree; ++j)
                v[entry / size].addProduct(matrix[entry], j, v[entry % size], degree - j, S(-1.0));
        for (int n = 0; n <= degree; ++n) {
            std::ranges::transform(v, column.begin(), [&](const Series<S>& row) { return row(degree - n, n); });
            column = leading->solve(std::move(column));
            for (std::size_t i = 0; i < size; ++i)
                v[i].at(degree - n, n) = column[i];
        }
    }
    return v;
}

template <class T>
class DenseSolver : public SkewSolver<T> {
public:
    explicit DenseSolver(ConstantSkew known) : known_(std::move(known)) {}

    Vector<T> solve(const System& system, const Vector<T>& q, Vector<T> v) const override {
        return solveDense(system, q, std::move(v), known_);
    }

private:
    ConstantSkew known_;
};

Model::SkewSolvers denseSolver(const System& system) {
    const bool constant = system.hasLinearAlpha() && system.size() > fewVariables &&
                          std::ranges::all_of(system.parameters<Term>(), &Term::isConstant);
    return Model::SkewSolvers::of<DenseSolver>(constant ? factorsAt(system, State(system.size()), {}) : nullptr);
}

} // namespace

Model formulaModel(const SystemDefinition& definition) {
    const SystemFormulas parsed = formulasOf(definition);
    const std::size_t size = parsed.variables.size();
    Graph graph(noBudget);
    const Vector<Term> constants = graph.inputs(parsed.parameters.size());
    const Vector<Term> q = graph.inputs(size);
    const Vector<Term> names = joined(q, constants);
    Vector<Term> alpha;
    for (const Formula& formula : parsed.alpha)
        alpha.push_back(termOf(formula, names));
    const Term hamiltonian = termOf(parsed.hamiltonian, names);

    const auto tapes = std::make_shared<Tapes>();
    tapes->alpha = Tape(graph, alpha);
    tapes->hamiltonian = Tape(graph, {hamiltonian});
    tapes->gradient = Tape(graph, graph.gradient(hamiltonian, q));
    const Vector<Term> pullback = graph.gradient(dot(alpha, graph.inputs(size)), q);
    tapes->pullback = Tape(graph, pullback);

    const Vector<Term> curvature = graph.gradient(dot(pullback, graph.inputs(size)), q);
    const bool linear = std::ranges::all_of(curvature, [](const Term& x) { return isZero(x); });
    const auto anyInstruction = [&](auto test) {
        return std::ranges::any_of(tapes->alpha.instructions(), test) ||
               std::ranges::any_of(tapes->hamiltonian.instructions(), test);
    };
    return {.lagrangian = Model::Lagrangians::of<TapedLagrangian>(tapes),
            .skewSolver = denseSolver,
            .skewBlockSize = size,
            .jacobian = !linear || size <= fewVariables ? Jacobian::Dense
                        : size <= largestJacobian       ? Jacobian::NearSkew
                                                        : Jacobian::MatrixFree,
            .linearAlpha = linear,
            .worthRecording = true,
            .mayLoseDigits = true,
            .restrictedDomain = anyInstruction(restrictsDomain),
            .piecewise = anyInstruction(switches),
            .narrowFeatures = narrowFeaturesTape({&tapes->alpha, &tapes->hamiltonian}, constants.size(), size)};
}

} // namespace parasol
