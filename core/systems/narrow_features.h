#pragma once

// A solver samples the field at a dozen points of a step, and can pass a narrow barrier without seeing it. But such a
// barrier comes from a function whose argument is itself smooth along the step, like the −(q/w)² in exp(−(q/w)²). So
// the formulas are run on intervals, and each function says whether its argument's interval may hide its Feature.

#include "core/numbers/tape.h"

namespace parasol {

/// One quantity at the beginning, the middle and the end of a step.
struct Samples {
    Term begin;
    Term middle;
    Term end;
};

/// Each is positive where the step is too long, and at most 1.
template <class T>
struct NarrowFeatures {
    T bend = -1; ///< The step crosses a bend of a function in a few samples; a shorter step will not.
    T pole = -1; ///< It passes a pole or a switch, or near one. However short, some step must pass a switch.
};

/// Adds what the tape's instructions may hide to `features`, within a recording.
void findNarrowFeatures(const Tape& tape, const Vector<Samples>& inputs, NarrowFeatures<Term>& features);

} // namespace parasol
