#pragma once

// The rounding noise of a function, measured as R. W. Hamming proposed: at closely spaced points, the high differences
// of a smooth function vanish, and those of its noise alternate in sign.

#include "core/numbers/tape.h"

namespace parasol {

/// The noise of each of so many outputs near these inputs, where cancellation makes it over a thousand times what
/// the rounding of the inputs and of the result explains. Elsewhere it is zero, and so also beside a pole.
Vector<double> cancellationNoise(const Evaluator& function, const Vector<double>& inputs, std::size_t outputs);

} // namespace parasol
