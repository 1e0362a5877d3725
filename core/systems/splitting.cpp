#include "core/systems/splitting.h"

namespace parasol {
namespace {

bool allZero(const Vector<Term>& terms) {
    return std::ranges::all_of(terms, [](const Term& term) { return isZero(term); });
}

/// Empty unless each row of A_skew has just one entry.
std::optional<Splitting> splittingByPairs(const System& system, const Vector<Term>& q) {
    const std::size_t side = system.model().skewBlockSize;
    const Vector<Term> rows = system.skewBlocks(q);
    Splitting splitting{{}, {}, true};
    for (std::size_t i = 0; i < q.size(); ++i) {
        const Vector<Term> row = slice(rows, i * side, side);
        if (std::ranges::count_if(row, [](const Term& entry) { return !isZero(entry); }) != 1)
            return std::nullopt;
        (allZero(slice(row, 0, i % side)) ? splitting.positions : splitting.momenta).push_back(i);
    }
    return splitting;
}

} // namespace

Splitting splittingOf(const System& system) {
    Graph graph(std::numeric_limits<int>::max());
    const System general = system.withParameters(graph.inputs(system.parameters<Term>().size()));
    const Vector<Term> q = graph.inputs(system.size());
    const Vector<Term> alpha = general.alpha(q);
    std::optional<Splitting> splitting = Splitting{{}, {}};
    for (std::size_t i = 0; i < q.size(); ++i)
        (isZero(alpha[i]) ? splitting->momenta : splitting->positions).push_back(i);
    if (splitting->momenta.size() != splitting->positions.size())
        splitting = system.hasLinearAlpha() ? splittingByPairs(general, q) : std::nullopt;
    if (!splitting)
        throw InputError({"system.alpha",
                          "a staggered method, such as Verlet's, needs positions and momenta, so α must be 0 for "
                          "exactly half the variables, as in α = (p, 0). Adding a gradient to α changes no motion: for "
                          "two variables u and v, take α = (α₁ − ∂F/∂u, 0), where ∂F/∂v = α₂"});
    if (!system.hasLinearAlpha() || !system.model().worthRecording)
        return *splitting;

    const auto dependsOn = [&](const Vector<Term>& values, const std::vector<std::size_t>& variables) {
        const Vector<Term> ofPositions = entriesAt(values, splitting->positions);
        return !allZero(graph.gradient(dot(ofPositions, graph.inputs(ofPositions.size())), entriesAt(q, variables)));
    };
    splitting->isSeparable = (splitting->changesGauge || !dependsOn(alpha, splitting->positions)) &&
                             !dependsOn(general.gradient(q), splitting->momenta);
    return *splitting;
}

} // namespace parasol
