#pragma once

// The modified equation and the modified energy of a one-step method as formulas, one power of h after another.
//
// The step is expanded as Φ(q) = q + h d₁(q) + h² d₂(q) + …. With D the derivative along the modified field
// F = f₀ + h f₁ + …, the flow of F over one step is Σ hᵏ Dᵏq / k!. Setting the two equal gives each fₙ from those
// before.

#include "core/derivation/construction.h"
#include "core/systems/splitting.h"

namespace parasol::algebra {

/// The coefficients of h⁰, h¹, ….
using PowerSeries = Expressions;

struct OneStepSeries {
    std::vector<PowerSeries> field; ///< One for each variable.
    PowerSeries energy;             ///< Empty unless it was asked for.
};

/// Each of these throws SingularEverywhere.
OneStepSeries rungeKuttaSeries(const SymbolicSystem& model, const Tableau& tableau, int order, bool withEnergy,
                               const Symbols& symbols);

/// The model is in the gauge of the splitting.
OneStepSeries staggeredSeries(const SymbolicSystem& model, const Method& method, const Splitting& splitting, int order,
                              const Symbols& symbols);

/// The same system with an α that is zero for the momenta.
SymbolicSystem inGaugeOf(const Splitting& splitting, const SymbolicSystem& model);

} // namespace parasol::algebra
