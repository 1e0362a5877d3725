#include "core/systems/definition.h"

#include "core/formula/text.h"

namespace parasol {
namespace {

Formula parseAt(std::string key, std::string_view text, std::span<const std::string> names) {
    try {
        return parseFormula(text, names);
    } catch (const InputError& error) {
        Problem problem = error.problem();
        problem.key = std::move(key);
        throw InputError(std::move(problem));
    }
}

/// Adds a term, whose names are those at these indices, to a sum that may still be empty.
void addTerm(Formula& sum, const Formula& term, std::span<const int> nameIndices = {}) {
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

/// U or V, which may use only its own variable. An empty name is one that no text matches.
Formula separableTerm(const std::string& term, std::string_view text, std::vector<std::string> names, int variable) {
    const std::string own = names[variable];
    const std::string other = std::exchange(names[1 - variable], "");
    try {
        return parseAt("system." + term, text, names);
    } catch (const InputError& error) {
        if (error.problem().unknownName != other)
            throw;
        throw InputError({error.problem().key,
                          term + " is a function of " + own + " alone; a custom system can mix q and p",
                          error.problem().span});
    }
}

void addVortexFormulas(SystemFormulas& formulas) {
    const std::vector<std::string> names{"x", "y", "G", "X", "Y", "K"};
    const Formula alphaX = parseFormula("-G*y", names);
    const Formula alphaY = parseFormula("G*x", names);
    const Formula pair = parseFormula("G*K*log((x - X)^2 + (y - Y)^2)/(2*pi)", names);
    const int count = static_cast<int>(formulas.parameters.size());
    for (int j = 0; j < count; ++j) {
        const std::vector own{2 * j, 2 * j + 1, 2 * count + j};
        addTerm(formulas.alpha.emplace_back(), alphaX, own);
        addTerm(formulas.alpha.emplace_back(), alphaY, own);
        for (int k = 0; k < j; ++k)
            addTerm(formulas.hamiltonian, pair, std::vector{2 * k, 2 * k + 1, 2 * count + k, own[0], own[1], own[2]});
    }
    if (count < 2)
        formulas.hamiltonian = parseFormula("0", {});
}

} // namespace

std::vector<std::string> variableNames(const SystemDefinition& system) {
    if (system.kind == SystemKind::Custom)
        return system.variables;
    if (system.kind != SystemKind::Vortices)
        return {"q", "p"};
    std::vector<std::string> names;
    for (std::size_t vortex = 1; vortex <= system.strengths.size(); ++vortex)
        for (const char axis : {'x', 'y'})
            names.push_back(axis + std::to_string(vortex));
    return names;
}

std::vector<Parameter> parametersOf(const SystemDefinition& system) {
    if (system.kind == SystemKind::Separable || system.kind == SystemKind::Custom)
        return system.parameters;
    std::vector<Parameter> strengths;
    if (system.kind == SystemKind::Vortices)
        for (const double strength : system.strengths)
            strengths.push_back({'G' + std::to_string(strengths.size() + 1), strength});
    return strengths;
}

void setParameter(SystemDefinition& system, std::size_t index, double value) {
    (system.kind == SystemKind::Vortices ? system.strengths.at(index) : system.parameters.at(index).value) = value;
}

std::string singularAlphaText(const std::vector<std::string>& variables) {
    std::string names;
    std::string alpha;
    const std::size_t half = variables.size() / 2;
    for (std::size_t i = 0; i < variables.size(); ++i) {
        names.append(i == 0 ? "" : ", ").append(variables[i]);
        alpha.append(i == 0 ? "" : ", ").append(i < half ? variables[half + i] : "0");
    }
    return "A_skew = Aᵀ − A is singular everywhere, so this α gives no equation of motion. α must pair each variable "
           "with another: if " +
           names + " are positions and then their momenta, α is " + alpha;
}

SystemFormulas formulasOf(const SystemDefinition& system) {
    SystemFormulas formulas{variableNames(system), parametersOf(system), {}, {}};
    std::vector<std::string> names = formulas.variables;
    for (const Parameter& parameter : formulas.parameters)
        names.push_back(parameter.name);

    switch (system.kind) {
    case SystemKind::Pendulum: formulas.hamiltonian = parseFormula("p^2/2 - cos(q)", names); break;
    case SystemKind::Separable:
        addTerm(formulas.hamiltonian, separableTerm("U", system.kinetic, names, 1));
        addTerm(formulas.hamiltonian, separableTerm("V", system.potential, names, 0));
        break;
    case SystemKind::Vortices: addVortexFormulas(formulas); return formulas;
    case SystemKind::Custom:
        if (system.alpha.size() != system.variables.size())
            throw InputError({"system.alpha", "has " + text::counted(system.alpha.size(), "formula") +
                                                  ", but needs one for each of the " +
                                                  text::counted(system.variables.size(), "variable")});
        for (std::size_t i = 0; i < system.alpha.size(); ++i)
            formulas.alpha.push_back(parseAt("system.alpha[" + std::to_string(i) + "]", system.alpha[i], names));
        formulas.hamiltonian = parseAt("system.H", system.hamiltonian, names);
        return formulas;
    }
    formulas.alpha = {parseFormula("p/2", names), parseFormula("-q/2", names)};
    return formulas;
}

} // namespace parasol
