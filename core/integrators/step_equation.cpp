#include "core/integrators/step_equation.h"

namespace parasol {

Vector<Term> StepEquation::withJacobian(const Vector<Term>& b, const Vector<Term>& unknowns, const Term& h) const {
    const Vector<Term> values = residual(b, unknowns, h);
    Vector<Term> outputs = values;
    // α₂ is found by plane rotations, whose own derivatives fail where entries of A_skew pass through zero.
    const bool rotates = action_.variant() == Variant::Corrected && !system().hasLinearAlpha() && size() > 2;
    if (!rotates) {
        for (const Term& component : values)
            outputs = joined(std::move(outputs), unknowns.front().graph->gradient(component, unknowns));
        return outputs;
    }
    const Units& units = system().units();
    const Term distance =
        nudge(largestSize(units.measured(unknowns)), largestSize(units.measured(plusScaled(unknowns, -1.0, b))));
    outputs.resize(size() + size() * size());
    for (std::size_t column = 0; column < size(); ++column) {
        Vector<Term> moved = unknowns;
        moved[column] += units.of(column) * distance;
        const Vector<Term> there = residual(b, moved, h);
        for (std::size_t row = 0; row < size(); ++row)
            outputs[size() + row * size() + column] = (there[row] - values[row]) / (moved[column] - unknowns[column]);
    }
    return outputs;
}

} // namespace parasol
