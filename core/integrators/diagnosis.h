#pragma once

// Why a motion cannot start, or cannot go on.

#include "core/integrators/outcome.h"
#include "core/systems/system.h"

namespace parasol {

/// Beyond this size a solution has blown up, and the square of its norm would soon overflow.
constexpr double overflowSize = 1e150;

/// Why no motion starts at this state, or Running if one does.
Status statusAt(const System& system, const State& state);

/// False where A_skew has an inverse, or no value.
bool isSkewSingular(const System& system, const State& state);

/// Whether two vortices have come so much closer than any were at first that rounding decides what follows.
bool haveCollided(const System& system, const State& first, const State& last);

/// The likely reason why a solver stalled at `last`, on its way from `first`; `otherwise` if the states show none.
Status causeOfStall(const System& system, const State& first, const State& last, Status otherwise);

} // namespace parasol
