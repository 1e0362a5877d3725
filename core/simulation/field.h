#pragma once

// The terms of the modified equations at one point.

#include "core/integrators/method.h"
#include "core/integrators/outcome.h"
#include "core/systems/definition.h"

#include <vector>

namespace parasol {

/// The terms of a modified equation at one point. Entry i of each list is the coefficient of h²ⁱ.
struct FieldTerms {
    std::vector<State> f;
    std::vector<State> g;             ///< The full system only.
    std::vector<double> energy;       ///< The principal equation only, and only if hasAction().
    Status status = Status::Complete; ///< Anything else says why there are no terms.
};

/// f₀, f₂, … and E₀, E₂, … at q, up to the order. Throws InputError for a bad system, order or point.
FieldTerms principalField(const SystemDefinition& definition, const Method& method, int order, const State& q);

/// fₙ(x, y) and gₙ(x, y) of the full system, up to the order. Throws InputError for a bad system, order or point, and
/// for a method without an action.
FieldTerms fullField(const SystemDefinition& definition, const Method& method, int order, const State& x,
                     const State& y);

} // namespace parasol
