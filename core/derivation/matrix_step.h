// The parasitic matrix P as a step of a derivation.
#pragma once

#include "core/derivation/algebra.h"
#include "core/derivation/derivation.h"

namespace parasol::algebra {

/// From the entries of P, row by row.
DerivationStep matrixStep(const Expressions& entries, std::size_t size, const Symbols& symbols);

/// The same for any number of vortices.
DerivationStep matrixStepOfVortices(const Method& method);

} // namespace parasol::algebra
