#include "core/systems/formula_parts.h"
#include "core/systems/kind.h"

#include <utility>

namespace parasol {
namespace {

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

void addFormulas(const SystemDefinition& system, std::span<const std::string> names, SystemFormulas& formulas) {
    addTerm(formulas.hamiltonian, separableTerm("U", system.kinetic, {names.begin(), names.end()}, 1));
    addTerm(formulas.hamiltonian, separableTerm("V", system.potential, {names.begin(), names.end()}, 0));
    formulas.alpha = canonicalAlpha(names);
}

SystemDefinition asCustom(const SystemDefinition& system) {
    const std::string& potential = system.potential;
    return {.kind = SystemKind::Custom,
            .variables = {"q", "p"},
            .alpha = {"p/2", "-q/2"},
            .hamiltonian =
                system.kinetic + (potential.starts_with('-') ? " - " + potential.substr(1) : " + " + potential),
            .parameters = system.parameters};
}

} // namespace

KindOfSystem separableKind() {
    return {.name = "separable",
            .title = "Separable: U(p) + V(q)",
            .example = "double-well",
            .fields = {{"U", SystemField::Text{&SystemDefinition::kinetic}, R"("p^2/2")", "U(p)",
                        "The part of H that depends on p, such as p^2/2."},
                       {"V", SystemField::Text{&SystemDefinition::potential}, R"("q^2/2")", "V(q)",
                        "The part of H that depends on q, such as -cos(q)."}},
            .hasTypedFormulas = true,
            .variables = canonicalPair,
            .addFormulas = addFormulas,
            .widened = asCustom,
            .generalForm = GeneralForm{GeneralForm::Family::AnyPotential, "Any U, V"}};
}

} // namespace parasol
