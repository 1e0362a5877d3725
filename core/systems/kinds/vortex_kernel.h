#pragma once

// H = (1/π) Σ ΓⱼΓₖ log |zⱼ − zₖ| and its derivatives, for any number of vortices.

#include "core/systems/kernel.h"

namespace parasol {

const Kernel& vortexKernel();

} // namespace parasol
