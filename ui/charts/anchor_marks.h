// Marks the anchor of the prediction on a plot against time, and the step from which the prediction fails.
#pragma once

#include "ui/charts/chart_parts.h"

namespace parasol {

/// Where the prediction fails for the selected orbit and this method. Null if it does not, or that is not known yet.
const Breakdown* breakdownIn(const ChartInput& input, std::size_t method);

Line breakdownLine(const PlotStyle& style);

/// These two rectangles are in pixels, and are empty if the mark is not shown.
QRectF anchorHandle(const ChartInput& input, std::size_t method, const Frame& frame);
QRectF breakdownPlate(const ChartInput& input, std::size_t method, const Frame& frame);

void paintBreakdown(FramePainter& inFrame, const ChartInput& input, std::size_t method);
void paintAnchor(FramePainter& inFrame, const ChartInput& input, std::size_t method);

} // namespace parasol
