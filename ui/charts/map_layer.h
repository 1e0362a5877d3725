#pragma once

// A map behind a chart's panels, with its colours.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// Puts a map behind the scenery's panels, one for each method, with its colour bar. While the map is missing or has
/// other axes, the bar alone keeps its place. Returns the map if it is shown.
const MapImage* addMap(Scenery& scenery, const std::vector<Method>& methods, const MapImage* map, MapKind kind,
                       const std::string& x, const std::string& y);

/// Says why a map shows nothing, if so.
void paintMapRemark(FramePainter& inFrame, const MapImage* map, const Method& method, const PlotStyle& style);

/// Evenly spaced colours, blended.
QColor alongRamp(std::span<const QRgb> stops, double fraction);

} // namespace parasol
