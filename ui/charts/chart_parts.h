#pragma once

// Labels, marks and axes that several charts share.

#include "ui/charts/chart_input.h"

namespace parasol {

/// With a true minus sign.
QString numberLabel(double value, int digits = 4);

QString methodLabel(const Method& method);

/// Tells the methods apart where they share a panel.
Mark methodMark(const Method& method, const QColor& colour);

/// Round ends that hold the positive values, over at most `decades` below the largest.
Axis logAxis(const QString& label, const Range& range, double decades);

/// A few words in the middle of an empty panel.
void paintNotice(FramePainter& inFrame, const QString& text, const PlotStyle& style);

} // namespace parasol
