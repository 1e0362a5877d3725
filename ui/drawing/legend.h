#pragma once

#include "ui/drawing/chart.h"

namespace parasol {

/// The legend lies outside the axes, where it can hide no data.
struct LegendLayout {
    std::vector<QPointF> corners; ///< The top left of each entry.
    QSizeF size;
};

/// Centred rows within the width, or columns within the height.
LegendLayout layOutLegend(const Scenery& scenery, QSizeF room);

void paintLegend(QPainter& painter, const Scenery& scenery, const LegendLayout& layout, QPointF origin);

} // namespace parasol
