#include "core/formula/text.h"
#include "core/systems/formula_parts.h"
#include "core/systems/kind.h"

namespace parasol {
namespace {

void addFormulas(const SystemDefinition& system, std::span<const std::string> names, SystemFormulas& formulas) {
    if (system.alpha.size() != system.variables.size())
        throw InputError({"system.alpha", "has " + text::counted(system.alpha.size(), "formula") +
                                              ", but needs one for each of the " +
                                              text::counted(system.variables.size(), "variable")});
    for (std::size_t i = 0; i < system.alpha.size(); ++i)
        formulas.alpha.push_back(parseAt("system.alpha[" + std::to_string(i) + "]", system.alpha[i], names));
    formulas.hamiltonian = parseAt("system.H", system.hamiltonian, names);
}

} // namespace

KindOfSystem customKind() {
    return {.name = "custom",
            .title = "Custom: α and H",
            .example = "lotka-volterra",
            .fields = {{"variables", SystemField::Variables{}, R"(["q", "p"])", "Variables",
                        "The names of the variables, with commas between. Their number is even. New ones get the α of "
                        "a position and its momentum, paired by name as in x, y, px, py."},
                       {"alpha", SystemField::Alpha{}, R"(["p", "0"])", "α",
                        "The factor of this variable's velocity in L = ⟨α(q), q̇⟩ − H(q)."},
                       {"H", SystemField::Text{&SystemDefinition::hamiltonian}, R"("p^2/2 + q^2/2")", "H",
                        "The Hamiltonian in L = ⟨α(q), q̇⟩ − H(q)."}},
            .hasTypedFormulas = true,
            .variables = [](const SystemDefinition& system) { return system.variables; },
            .addFormulas = addFormulas};
}

} // namespace parasol
