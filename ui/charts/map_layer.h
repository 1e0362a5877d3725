#pragma once

// A map behind a chart's panels, with its colours.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// Puts a map behind the scenery's panels, one for each method, with its colour bar. While the map is missing or has
/// other axes, the bar alone keeps its place. A panel in which there is nothing to see says why, but that of a
/// one-step method does so only in its tooltip.
void addMap(Scenery& scenery, const Scene& scene, const MapImage* map, MapKind kind, const std::string& x,
            const std::string& y);

/// Evenly spaced colours, blended.
QColor alongRamp(std::span<const QRgb> stops, double fraction);

} // namespace parasol
