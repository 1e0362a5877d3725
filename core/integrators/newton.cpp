#include "core/integrators/newton.h"

namespace parasol::newton {

Vector<Term> linearised(const Scheme& scheme, const Vector<Term>& b, const Vector<Term>& unknowns, const Term& h) {
    const Vector<Term> values = scheme.on<Term>().residual(b, unknowns, h);
    Vector<Term> outputs = values;
    if (scheme.differentiable) {
        for (const Term& component : values)
            outputs = joined(std::move(outputs), unknowns.front().graph->gradient(component, unknowns));
        return outputs;
    }
    const Units& units = scheme.unitsOfUnknowns;
    const std::size_t size = unknowns.size();
    const Term distance =
        nudge(largestSize(units.measured(unknowns)), largestSize(units.measured(plusScaled(b, -1.0, unknowns))));
    outputs.resize(size + size * size);
    for (std::size_t column = 0; column < size; ++column) {
        Vector<Term> moved = unknowns;
        moved[column] += units.of(column) * distance;
        const Vector<Term> there = scheme.on<Term>().residual(b, moved, h);
        for (std::size_t row = 0; row < size; ++row)
            outputs[size + row * size + column] = (there[row] - values[row]) / (moved[column] - unknowns[column]);
    }
    return outputs;
}

} // namespace parasol::newton
