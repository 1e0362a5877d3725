#pragma once

// The modified equation of a plain blend for a model with flat loops.
//
// With a linear α, and E = cosh(h∂ₜ/2) for the mean of the values at t ± h/2, the method reads
//
//     (q(t + h) − q(t − h))/2h = θ f(q) + (1 − θ) E f(E q).
//
// Every series in it is even in h, which leaves half of the coefficients and a quarter of the products.

#include "core/integrators/action.h"

namespace parasol {

bool hasEvenSeries(const Action& action);

/// The same as modifiedTerms(), for an action that has such series.
Evaluator evenSeriesTerms(const Action& action, int order);

} // namespace parasol
