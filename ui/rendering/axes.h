#pragma once

// Sets up QCustomPlot's axes: their look, and as many numbered ticks as fit the length that the layout gives them.

#include "ui/math/label.h"
#include "ui/rendering/style.h"

class QCPAxis;
class QCPAxisRect;

namespace parasol {

constexpr int tickLength = 4;

/// From the axis to its numbers.
constexpr int numbersOffset = tickLength + 2;

struct Tick {
    double value;
    double fraction; ///< Of the way along the axis.
    tex::Label number;
};

/// Makes the four axes a plain box, with no ticks yet.
void styleAsBox(QCPAxisRect& box, const PlotStyle& style);

/// Gives the target the axis's range and its tick marks, and returns the numbers, which keep clear of each other and
/// reach no further beyond the ends than `overhang`.
std::vector<Tick> fitTicks(QCPAxis& target, const Axis& axis, const PlotStyle& style, double overhang);

double widestNumber(const std::vector<Tick>& ticks);

tex::Label labelOf(const Axis& axis, const PlotStyle& style, double room);

} // namespace parasol
