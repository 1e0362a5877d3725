#include "core/systems/formula_parts.h"

namespace parasol {

Formula parseAt(std::string key, std::string_view text, std::span<const std::string> names) {
    try {
        return parseFormula(text, names);
    } catch (const InputError& error) {
        Problem problem = error.problem();
        problem.key = std::move(key);
        throw InputError(std::move(problem));
    }
}

void addTerm(Formula& sum, const Formula& term, std::span<const int> nameIndices) {
    const int offset = static_cast<int>(sum.nodes.size());
    for (Formula::Node node : term.nodes) {
        node.left += node.left < 0 ? 0 : offset;
        node.right += node.right < 0 ? 0 : offset;
        if (node.kind == Formula::Kind::Name && !nameIndices.empty())
            node.name = nameIndices[node.name];
        sum.nodes.push_back(std::move(node));
    }
    if (offset > 0)
        sum.nodes.push_back({Formula::Kind::Add, offset - 1, static_cast<int>(sum.nodes.size()) - 1});
}

std::vector<std::string> canonicalPair(const SystemDefinition& /*system*/) {
    return {"q", "p"};
}

std::vector<Formula> canonicalAlpha(std::span<const std::string> names) {
    return {parseFormula("p/2", names), parseFormula("-q/2", names)};
}

} // namespace parasol
