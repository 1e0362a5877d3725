#pragma once

#include "core/formula/formula.h"
#include "core/numbers/term.h"

namespace parasol {

/// The formula at these values of its names. Constants give a constant, and the inputs of a Graph a recording.
Term termOf(const Formula& formula, const Vector<Term>& names);

} // namespace parasol
