#pragma once

// Near y = 0 the full system's parasite obeys ẏ = P(x) y. With A′[v] the derivative of A in the direction v, and κ the
// rule's Action::spread(), which is 0 for midpoint and 1 for trapezoidal,
//
//     A_skew P y = κ ((A′[y] + A′[y]ᵀ) f − H″y) − (1 − κ) A′[f]ᵀ y.

#include "core/integrators/scheme.h"

namespace parasol {

/// Whether P is zero everywhere.
bool hasZeroParasiticMatrix(const Action& action);

/// P(q) in the system's units, D⁻¹PD, row by row. It has the eigenvalues of P. Compiled for double and Term.
template <class T>
Vector<T> parasiticMatrix(const Action& action, const Vector<T>& q);

/// (x, Y) ↦ (f(x), P(x) Y), with Y column by column. Compiled for double and Term.
template <class T>
Vector<T> growthField(const Action& action, const Vector<T>& state);

/// The same for numbers. For a model with flat loops, Y is row by row.
Evaluator growthEvaluator(const Action& action);

/// (x, u, v) ↦ (P(x) u, P(x) v), without the work of all of P.
Evaluator twoParasitesEvaluator(const Action& action);

/// The start of growthField(). Y is D rather than 1, so that each of its columns has the units of a state.
State growthStart(const System& system, const State& x);

/// The growth Y D⁻¹ in a state of growthField(), column by column.
void readGrowth(const System& system, std::span<const double> state, State& matrix);

} // namespace parasol
