#pragma once

// The pieces from which the kinds of system build their α and H.

#include "core/systems/definition.h"

namespace parasol {

/// parseFormula(), with the key of the formula in an error.
Formula parseAt(std::string key, std::string_view text, std::span<const std::string> names);

/// Adds a term, whose names are those at these indices, to a sum that may still be empty.
void addTerm(Formula& sum, const Formula& term, std::span<const int> nameIndices = {});

/// q and p.
std::vector<std::string> canonicalPair(const SystemDefinition& system);

/// α = (p/2, −q/2).
std::vector<Formula> canonicalAlpha(std::span<const std::string> names);

} // namespace parasol
