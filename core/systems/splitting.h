#pragma once

// A system's variables as positions x and momenta y, with an α that is zero for every y.

#include "core/systems/system.h"

namespace parasol {

struct Splitting {
    /// The indices of the variables, each list in rising order.
    std::vector<std::size_t> positions;
    std::vector<std::size_t> momenta;

    /// The system's own α is linear but not zero for the momenta, so a gradient must be added to it.
    bool changesGauge = false;

    /// That α is linear and depends on y alone, and H = U(y) + V(x).
    bool isSeparable = false;
};

/// If α is zero for exactly half the variables, those are the momenta. Otherwise α must be linear, and A_skew must
/// couple each variable to just one other; the earlier of a pair is then the position. The result holds for any values
/// of the parameters. Throws InputError, with the gauge that is needed.
Splitting splittingOf(const System& system);

} // namespace parasol
