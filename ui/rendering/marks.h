#pragma once

// The shapes of marks, as paths for print and as cached bitmaps for the screen.

#include "ui/rendering/style.h"

#include <QPainter>
#include <QPainterPath>

namespace parasol {

/// The whole mark, and the part of it inside the rim.
QPainterPath outlineOf(const Mark& mark, QPointF centre);
QPainterPath insideOf(const Mark& mark, QPointF centre);

/// Blits a cached bitmap of the mark, to a quarter of a device pixel: a tenth of the cost of filling its paths.
void blitMark(QPainter& painter, const Mark& mark, QPointF centre);

} // namespace parasol
