#pragma once

// Shorter forms of expanded sums: common factors, one denominator, and sin² + cos² = 1.

#include "core/derivation/algebra.h"

namespace parasol::algebra {

/// The number and the powers that all terms share, times the rest in brackets. Most terms there get a plus sign.
ex withCommonFactor(const ex& sum, const Symbols& symbols);

/// The shortest of a few equal forms of an expanded sum.
ex shortened(const ex& sum, const Symbols& symbols);

} // namespace parasol::algebra
