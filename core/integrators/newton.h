#pragma once

// What Newton's method for one point shares with that for the lanes of a map.

#include "core/integrators/scheme.h"

namespace parasol::newton {

/// A correction within these shares of the point and of the step leaves an error below rounding. The convergence is
/// quadratic, so a billionth of the step is enough.
constexpr double shareOfPoint = 4 * roundoff;
constexpr double shareOfStep = 1e-9;

/// How far to move the unknowns for a difference quotient.
template <class T>
T nudge(const T& pointSize, const T& stepSize) {
    return 1e-7 * stepSize + 1e4 * roundoff * pointSize + 1e-100;
}

/// Step::residual(), followed by the rows of its Jacobian in the unknowns, which must be inputs of a recording.
Vector<Term> linearised(const Scheme& scheme, const Vector<Term>& b, const Vector<Term>& unknowns, const Term& h);

} // namespace parasol::newton
