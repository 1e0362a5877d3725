#include "core/systems/formula_parts.h"
#include "core/systems/kind.h"

namespace parasol {

KindOfSystem pendulumKind() {
    return {.name = "pendulum",
            .title = "Pendulum",
            .example = "pendulum",
            .variables = canonicalPair,
            .addFormulas =
                [](const SystemDefinition&, std::span<const std::string> names, SystemFormulas& formulas) {
                    formulas.alpha = canonicalAlpha(names);
                    formulas.hamiltonian = parseFormula("p^2/2 - cos(q)", names);
                },
            .widened = [](const SystemDefinition&) -> SystemDefinition {
                return {.kind = SystemKind::Separable, .kinetic = "p^2/2", .potential = "-cos(q)"};
            },
            .generalForm = GeneralForm{GeneralForm::Family::AnyPotential, "Any U, V"},
            .swings = true};
}

} // namespace parasol
