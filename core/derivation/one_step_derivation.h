#pragma once

// The steps of the derivation for a Runge–Kutta or a staggered method.

#include "core/derivation/derivation.h"

namespace parasol::algebra {

/// The Lagrangian and the step, and then the modified equation and the modified energy, if there is one.
std::vector<DerivationStep> oneStepDerivation(const DerivationRequest& request);

/// The step alone, for any number of vortices.
DerivationStep stepOfVortices(const Method& method);

} // namespace parasol::algebra
