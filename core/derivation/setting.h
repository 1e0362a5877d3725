#pragma once

// What the derivations of two-step and of one-step methods start from: the system in symbols, and ways to write it.

#include "core/derivation/construction.h"
#include "core/derivation/derivation.h"
#include "core/derivation/printing.h"

namespace parasol::algebra {

struct Setting {
    /// The variables get this many derivatives in time.
    Setting(const DerivationRequest& asked, int derivatives);

    /// New symbols for the variables, with an index such as j.
    Expressions pointAt(const Typeset& index);

    /// The series Σ hⁿ·coefficient for n = 0, stride, 2·stride, …, and its remainder.
    Typeset printed(const Expressions& coefficients, int stride, Arguments arguments) const;

    const DerivationRequest& request;
    SystemFormulas formulas;
    Symbols symbols;
    ex h;
    Jets q;
    SymbolicSystem model;
};

/// Such as "The midpoint rule".
std::string headingFor(const Method& method);

ex substituted(const ex& value, const Expressions& symbols, const Expressions& values);

/// first·a + second·b.
Expressions mixed(const ex& first, const Expressions& a, const ex& second, const Expressions& b);

} // namespace parasol::algebra
