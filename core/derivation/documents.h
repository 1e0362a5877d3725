#pragma once

// A whole derivation as text.

#include "core/derivation/derivation.h"

namespace parasol {

std::string plainText(const Derivation& derivation);

/// A whole document.
std::string latexDocument(const Derivation& derivation);

} // namespace parasol
