#pragma once

// Closed shapes with many corners, which may reach far beyond the frame and round an angle.

#include "ui/rendering/trace.h"

namespace parasol {

/// Either part may be missing.
struct PolygonLook {
    std::optional<QColor> fill{};
    std::optional<Line> outline{};
};

/// The corners are in the frame's data coordinates, and the last joins the first. Along a wrapped axis the shape is
/// cut at ±π, and goes on at the other side.
void drawPolygon(FramePainter& inFrame, const std::vector<QPointF>& corners, Wraps wraps, const PolygonLook& look);

} // namespace parasol
