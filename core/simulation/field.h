#pragma once

// The terms of the modified equations at one point.

#include "core/integrators/method.h"
#include "core/integrators/outcome.h"
#include "core/systems/definition.h"

#include <vector>

namespace parasol {

/// The terms of a modified equation at one point. Entry i of each list is the coefficient of h to powers[i].
struct FieldTerms {
    std::vector<State> f;
    std::vector<State> g;             ///< The full system only.
    std::vector<double> energy;       ///< The principal equation only, and only if the method has a modified energy.
    Status status = Status::Complete; ///< Anything else says why there are no terms.
    std::vector<int> powers{};        ///< 0, 2, 4, …, or 0, 1, 2, … for a method that offers odd orders.
};

/// fₙ and Eₙ at q, up to the order. Throws InputError for a bad system, order or point.
FieldTerms principalField(const SystemDefinition& definition, const Method& method, int order, const State& q);

/// fₙ(x, y) and gₙ(x, y) of the full system, up to the order. Throws InputError for a bad system, order or point, and
/// for a method without an action.
FieldTerms fullField(const SystemDefinition& definition, const Method& method, int order, const State& x,
                     const State& y);

} // namespace parasol
