#pragma once

// Formulas and the table of functions in GiNaC. It knows the reserved functions itself, and any other is one generic
// function that takes its slopes from its row.

#include "core/derivation/algebra.h"

#include <optional>

namespace parasol::algebra {

ex expressionOf(const Formula& formula, const Expressions& names);

struct Call {
    Function function;
    Expressions arguments;
};

/// Empty unless the value is a call of a function of the table.
std::optional<Call> asCall(const ex& value);

/// A sum with sign² = 1, which holds wherever it has a derivative.
ex withoutSquaredSigns(const ex& sum);

/// A term with u·sign(u) written as abs(u), and with the roots of squares that were typed. Only for printing: the
/// result cannot be differentiated.
ex withMagnitudes(const ex& term);

/// The u of a factor √(u²) that withMagnitudes() has made.
std::optional<ex> asRootOfSquare(const ex& value);

} // namespace parasol::algebra
