#pragma once

#include "ui/charts/picture.h"

namespace parasol {

/// Puts a map behind the scenery's panels, one for each rule, with its colour bar. While the map is missing or has
/// other axes, the bar alone keeps its place. Returns the map if it is shown.
const MapPicture* addMap(Scenery& scenery, const std::vector<Rule>& rules, const MapPicture* map, MapKind kind,
                         const std::string& x, const std::string& y);

/// Says why a map shows nothing, if so.
void paintMapRemark(FramePainter& inFrame, const MapPicture* map, Rule rule, const PlotStyle& style);

/// Evenly spaced colours, blended.
QColor alongRamp(std::span<const QRgb> stops, double fraction);

} // namespace parasol
