#pragma once

// The inner loops of the lanes, compiled for AVX-512. Only a processor that has them may call these.

#include "core/numbers/lanes.h"

namespace parasol {

LaneKernels avx512Kernels();

} // namespace parasol
