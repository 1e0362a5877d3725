// On a plot against time: the anchor of the prediction, and the place where that parts from the measured parasite.
#pragma once

#include "ui/charts/chart_parts.h"

namespace parasol {

/// Of the selected orbit in this method's panel. Null if there is none, or it is not known yet.
const Breakdown* breakdownIn(const ChartInput& input, std::size_t method);

Line breakdownLine(const PlotStyle& style);

/// In pixels; empty where there is no such thing.
QRectF anchorHandle(const ChartInput& input, std::size_t method, const Frame& frame);
QRectF breakdownPlate(const ChartInput& input, std::size_t method, const Frame& frame);

void paintAnchorMarks(FramePainter& inFrame, const ChartInput& input, std::size_t method);

} // namespace parasol
