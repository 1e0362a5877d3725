// Equilibria, separatrices and the direction field in the plane.
#pragma once

#include "ui/charts/chart_parts.h"

namespace parasol {

/// The curves behind every panel, the legend's entries, and a line on whatever was asked for and is not there.
void addPhasePortrait(Scenery& scenery, const ChartInput& input);

void paintEquilibria(FramePainter& inFrame, const ChartInput& input);

/// Of the equilibrium at this pixel, if one is shown there.
std::optional<Equilibrium> equilibriumAt(const ChartInput& input, const Frame& frame, QPointF pixel);

} // namespace parasol
