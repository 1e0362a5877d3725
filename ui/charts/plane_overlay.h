#pragma once

// What lies on top of the plane and moves with the time.

#include "ui/charts/chart_parts.h"

namespace parasol {

inline Line mirrorLine(const PlotStyle& style) {
    return {style.growthColour(), 1.6, Dash::Dotted};
}

/// The heads, the handles and the remarks of one method's panel.
void paintPlaneOverlay(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time);

} // namespace parasol
