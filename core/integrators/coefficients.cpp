#include "core/integrators/coefficients.h"

#include "core/formula/input_error.h"
#include "core/formula/text.h"
#include "core/formula/typed_number.h"
#include "core/numbers/number_text.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace parasol {
namespace {

/// Coefficients are rounded to doubles, so a condition on them holds only to about this.
bool isNear(double a, double b) {
    return std::abs(a - b) <= 1e-12;
}

template <class Test>
bool holdsForAllEntries(const Tableau& tableau, Test test) {
    for (std::size_t i = 0; i < tableau.b.size(); ++i)
        for (std::size_t j = 0; j < tableau.b.size(); ++j)
            if (!test(i, j))
                return false;
    return true;
}

void checkCount(std::size_t count, const char* key, const char* thing) {
    if (count == 0 || count > mostStages)
        throw InputError(
            {key, "there must be from 1 to " + text::counted(mostStages, thing) + ", not " + text::grouped(count)});
}

void checkWeights(const Coefficients& weights, std::size_t count, const char* key, const char* thing) {
    if (weights.size() != count)
        throw InputError({key, "has " + text::counted(weights.size(), "weight") + ", but needs " +
                                   text::grouped(count) + ", one for each " + thing});
    double sum = 0;
    for (const Coefficient& weight : weights)
        sum += weight.value;
    if (!isNear(sum, 1))
        throw InputError(
            {key, "the weights must add up to 1, or the method solves another equation, but they add up to " +
                      roundedText(sum, 13) + "; a weight can be a formula such as 1/3"});
}

} // namespace

Coefficient::Coefficient(double number) : value(number), text(exactText(number)) {}

Coefficient::Coefficient(std::string_view formula) : value(parseNumber(formula)), text(text::trimmed(formula)) {
    // A number may be typed with a decimal comma, which a formula cannot have.
    std::ranges::replace(text, ',', '.');
}

void validate(const Tableau& tableau) {
    const std::size_t stages = tableau.a.size();
    checkCount(stages, "A", "row");
    for (std::size_t i = 0; i < stages; ++i) {
        if (tableau.a[i].size() != stages)
            throw InputError({"A", "row " + std::to_string(i + 1) + " has " +
                                       text::counted(tableau.a[i].size(), "number") + ", but needs " +
                                       text::grouped(stages) + ", since A is square; write out the zeros too"});
        if (!std::ranges::all_of(tableau.a[i], [](const Coefficient& entry) { return std::isfinite(entry.value); }))
            throw InputError({"A", "every number must be finite"});
    }
    checkWeights(tableau.b, stages, "b", "row of A");
}

void validate(const TypedQuadrature& quadrature) {
    const auto& [nodes, weights] = quadrature;
    checkCount(nodes.size(), "nodes", "node");
    checkWeights(weights, nodes.size(), "weights", "node");
    for (const Coefficient& node : nodes) {
        if (!(node.value >= 0) || node.value > 1)
            throw InputError(
                {"nodes", "a node must be from 0, the beginning of the step, to 1, its end, not " + node.text});
        if (std::ranges::count_if(nodes, [&](const Coefficient& other) { return isNear(other.value, node.value); }) > 1)
            throw InputError(
                {"nodes", "the node " + node.text + " is there twice; give it once, with the sum of its weights"});
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const auto mirror = std::ranges::find_if(
            nodes, [&](const Coefficient& other) { return isNear(other.value, 1 - nodes[i].value); });
        if (mirror == nodes.end())
            throw InputError({"nodes", "the nodes must be symmetric about 1/2, so " + nodes[i].text +
                                           " needs a partner at " + roundedText(1 - nodes[i].value, 13) +
                                           " with the same weight"});
        if (const Coefficient& weight = weights[mirror - nodes.begin()]; !isNear(weight.value, weights[i].value))
            throw InputError({"weights", "the quadrature must be symmetric, so the nodes " + nodes[i].text + " and " +
                                             mirror->text + " need the same weight, not " + weights[i].text + " and " +
                                             weight.text});
    }
}

bool isExplicit(const Tableau& tableau) {
    return holdsForAllEntries(tableau,
                              [&](std::size_t i, std::size_t j) { return j < i || tableau.a[i][j].value == 0; });
}

bool isSymplectic(const Tableau& tableau) {
    return holdsForAllEntries(tableau, [&a = tableau.a, &b = tableau.b](std::size_t i, std::size_t j) {
        return isNear(b[i].value * a[i][j].value + b[j].value * a[j][i].value, b[i].value * b[j].value);
    });
}

bool isSymmetric(const Tableau& tableau) {
    const std::size_t last = tableau.b.size() - 1;
    return holdsForAllEntries(tableau, [&](std::size_t i, std::size_t j) {
        return isNear(tableau.a[i][j].value + tableau.a[last - i][last - j].value, tableau.b[j].value);
    });
}

int orderOf(const Tableau& tableau) {
    // Each tree is a smaller one with a further branch at its root. Adding the branches in the order of this list
    // gives each tree once. Its condition is Σ bᵢφᵢ = 1/γ.
    struct Tree {
        int order;
        double gamma;
        std::vector<double> phi;
        std::size_t lastBranch;
    };
    const auto dot = [](const Coefficients& weights, const std::vector<double>& values) {
        return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0, std::plus(),
                                  [](const Coefficient& weight, double value) { return weight.value * value; });
    };
    std::vector<Tree> trees{{1, 1, std::vector(tableau.b.size(), 1.0), 0}};
    for (int order = 2; order <= highestCheckedOrder; ++order) {
        const std::size_t smaller = trees.size();
        for (std::size_t trunk = 0; trunk < smaller; ++trunk)
            for (std::size_t branch = trees[trunk].lastBranch; branch < smaller; ++branch) {
                if (trees[trunk].order + trees[branch].order != order)
                    continue;
                Tree tree{order, trees[trunk].gamma / trees[trunk].order * order * trees[branch].gamma,
                          trees[trunk].phi, branch};
                for (std::size_t i = 0; i < tree.phi.size(); ++i)
                    tree.phi[i] *= dot(tableau.a[i], trees[branch].phi);
                if (!isNear(dot(tableau.b, tree.phi), 1 / tree.gamma))
                    return order - 1;
                trees.push_back(std::move(tree));
            }
    }
    return highestCheckedOrder;
}

} // namespace parasol
