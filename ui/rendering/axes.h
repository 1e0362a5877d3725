#pragma once

// Sets up QCustomPlot's axes: their look, and ticks and text that fit the length that the layout gives them.

#include "ui/rendering/frame.h"
#include "ui/rendering/style.h"

class QCPAxis;
class QCPAxisRect;

namespace parasol {

/// Makes the four axes a plain box, with no ticks yet.
void styleAsBox(QCPAxisRect& box, const PlotStyle& style);

/// Gives the target the axis's range, and as many numbered ticks as fit its present length.
void fitTicks(QCPAxis& target, const Axis& axis);

void fitLabel(QCPAxis& target, const QString& label, double room, const PlotStyle& style);

double widestNumber(const QCPAxis& axis);

struct FittedText {
    QString text;
    QFont font;
};

/// Text that is too long for its room is set smaller, and only then cut short.
FittedText fitted(const QString& text, double room, const PlotStyle& style);

} // namespace parasol
