#pragma once

// A whole derivation as text.

#include "core/derivation/derivation.h"

namespace parasol {

std::string plainText(const Derivation& derivation);

/// A whole document.
std::string latexDocument(const Derivation& derivation);

/// What a typeset page shows of a step: a matrix in place of its entries, and then its eigenvalues.
std::vector<Equation> equationsToSet(const DerivationStep& step);

} // namespace parasol
