#pragma once

// No solver can follow a chaotic orbit, or one along a separatrix, for long. A second solution with errors some
// thousand times as large shows from when on the first has lost its digits.

#include "core/integrators/flow.h"

namespace parasol {

/// The time from which fewer than about five digits of this solution of ż = F(z) are sure, if there is one.
std::optional<double> doubtfulFrom(const System& system, const Evaluator& field, const Track& solution, double h);

/// The warning for an exact solution that is doubtfulFrom() this time.
std::string doubtText(double time);

} // namespace parasol
