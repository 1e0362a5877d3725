#pragma once

// GiNaC's expressions as formulas that read well and are the same on every run.

#include "core/derivation/algebra.h"

namespace parasol::algebra {

/// Its message names the expression.
struct Unprintable : std::runtime_error {
    explicit Unprintable(const ex& value);
};

/// Whether U″(p) is written with its argument. Where there is only one point, the paper leaves it out.
enum class Arguments { Shown, Omitted };

/// The expression with its terms and factors in a fixed order.
Typeset print(const ex& value, const Symbols& symbols, Arguments arguments = Arguments::Shown);

/// Whether the first term in that order has a minus sign; of a sum and its negative, exactly one does.
bool leadsWithMinus(const ex& sum, const Symbols& symbols);

} // namespace parasol::algebra
