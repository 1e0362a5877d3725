#pragma once

#include "ui/drawing/layout.h"

namespace parasol {

/// Paper, maps, contours, axes and legend.
void paintScenery(PlotPainter& painter, const Scenery& scenery, const Layout& layout, Axes& axes, Medium medium);

/// Every trace in one go, and the overlay; with no time, the whole run.
void paintData(QPainter& painter, const Chart& chart, const Layout& layout, std::optional<double> time, Medium medium);

void paintOverlay(QPainter& painter, const Chart& chart, const Layout& layout, std::optional<double> time,
                  Medium medium);

} // namespace parasol
