// The solutions of ∇H = 0 for a system of two variables. They are at rest under every rule as well.
#pragma once

#include "core/plane/backdrop.h"
#include "core/simulation/simulation_table.h"

namespace parasol {

/// By the eigenvalues of f′: imaginary, real, or zero or undefined.
enum class EquilibriumKind { Centre, Saddle, Degenerate };

struct Equilibrium {
    std::array<double, 2> at{};
    EquilibriumKind kind = EquilibriumKind::Centre;
    double energy = 0;
};

struct Equilibria {
    std::vector<Equilibrium> points{}; ///< By the first variable, and then by the second.
    bool formCurve = false;            ///< Some are not isolated, and the list has only samples of those.
    bool mayLackSome = false;          ///< The search could not rule out others in some part of the region.
};

std::string_view nameOf(EquilibriumKind kind);

/// Why the system's equilibria are not looked for; empty if they are.
std::string whyNoEquilibria(const SystemDefinition& system);

/// Within the region, edges included, which has the first variable across. Throws InputError with whyNoEquilibria().
Equilibria findEquilibria(const SystemDefinition& system, const Region& region, const Control& control = {});

/// The columns are the two variables, from `firstColumn` on, and `kind`.
void writeCsv(const Equilibria& equilibria, const SystemDefinition& system, std::size_t firstColumn,
              const TextSink& sink);
/// As columnWarningsOf() a simulation.
std::vector<std::string> equilibriumColumnWarnings(const SystemDefinition& system);

} // namespace parasol
