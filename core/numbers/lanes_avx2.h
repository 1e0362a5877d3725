#pragma once

// The inner loops of the lanes, compiled for AVX2 and FMA. Only a processor that has them may call these.

#include "core/numbers/lanes.h"

namespace parasol {

LaneKernels avx2Kernels();

} // namespace parasol
