#include "core/systems/definition.h"

#include "core/systems/kind.h"

namespace parasol {

std::string_view nameOf(SystemKind kind) {
    return kindOf({.kind = kind}).name;
}

std::vector<std::string> variableNames(const SystemDefinition& system) {
    return kindOf(system).variables(system);
}

std::vector<Parameter> parametersOf(const SystemDefinition& system) {
    if (kindOf(system).hasTypedFormulas)
        return system.parameters;
    std::vector<Parameter> strengths;
    if (kindOf(system).bodies)
        for (const double strength : system.strengths)
            strengths.push_back({'G' + std::to_string(strengths.size() + 1), strength});
    return strengths;
}

void setParameter(SystemDefinition& system, std::size_t index, double value) {
    (kindOf(system).hasTypedFormulas ? system.parameters.at(index).value : system.strengths.at(index)) = value;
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

    kindOf(system).addFormulas(system, names, formulas);
    return formulas;
}

} // namespace parasol
