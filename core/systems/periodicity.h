#pragma once

// Which variables of a system can gain a full turn, 2π, without changing its motion.

#include "core/systems/definition.h"

namespace parasol {

enum class Periodicity {
    None,
    Cyclic,   ///< H does not have the variable, and any shift of it leaves the motion as it is.
    Periodic, ///< The formulas have its sine, cosine or the like, and a full turn leaves the motion as it is.
};

/// One for each variable, at the present values of the parameters. A turn may add a constant to H or to α, as it does
/// to p²/2 − cos q + q. What the syntax tree does not show to be periodic is None. Throws InputError.
std::vector<Periodicity> periodicitiesOf(const SystemDefinition& system);

} // namespace parasol
