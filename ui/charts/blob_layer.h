#pragma once

// The blob in the plane: where it began, its image under a panel's method and under the exact flow, and its area.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// Adds its entries to the legend, and the notices of what it lacks.
void addBlob(Scenery& scenery, const ChartInput& input);

/// With no time it paints a few images that are spread over the whole run.
void paintBlob(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time);

/// Such as "area ×1.0625", for the last image that paintBlob() paints. Empty if there is none.
QString areaLabel(const ChartInput& input, std::size_t method, std::optional<double> time);

} // namespace parasol
