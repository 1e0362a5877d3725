#pragma once

// A system as the user states it, with its names and its formulas.

#include "core/formula/formula.h"

#include <string>
#include <vector>

namespace parasol {

/// A point of phase space, in the order of the system's variables.
using State = std::vector<double>;

/// An index into the list of kinds, which may be longer than this.
enum class SystemKind { Pendulum, Vortices, Separable, Custom };

struct Parameter {
    std::string name;
    double value = 0;
    bool operator==(const Parameter&) const = default;
};

/// A system L = ⟨α(q), q̇⟩ − H(q) as the user states it. Each kind reads only its own fields.
struct SystemDefinition {
    SystemKind kind = SystemKind::Pendulum;
    std::vector<double> strengths{};      ///< Vortices.
    std::string kinetic{};                ///< Separable: U(p).
    std::string potential{};              ///< Separable: V(q).
    std::vector<std::string> variables{}; ///< Custom.
    std::vector<std::string> alpha{};     ///< Custom: one formula for each variable.
    std::string hamiltonian{};            ///< Custom.
    std::vector<Parameter> parameters{};  ///< Separable and custom.
    bool operator==(const SystemDefinition&) const = default;
};

/// The lower-case name used in scene files.
std::string_view nameOf(SystemKind kind);

/// q, p; or x1, y1, x2, …; or the custom names.
std::vector<std::string> variableNames(const SystemDefinition& system);

/// The named parameters; for vortices, the strengths as G1, G2, ….
std::vector<Parameter> parametersOf(const SystemDefinition& system);

/// Sets the parameter at this index of parametersOf().
void setParameter(SystemDefinition& system, std::size_t index, double value);

/// That A_skew is singular everywhere, and what α must be in these variables, with an example.
std::string singularAlphaText(const std::vector<std::string>& variables);

/// α and H, parsed. A formula's names are the variables followed by the parameters.
struct SystemFormulas {
    std::vector<std::string> variables;
    std::vector<Parameter> parameters;
    std::vector<Formula> alpha;
    Formula hamiltonian;
};

/// Works for every kind; for vortices H has a term for each pair. Throws InputError, with the key of the formula.
SystemFormulas formulasOf(const SystemDefinition& system);

} // namespace parasol
