#pragma once

// The shapes of marks, as paths for print and as cached bitmaps for the screen.

#include "ui/rendering/style.h"

#include <QPainter>
#include <QPainterPath>

namespace parasol {

/// The whole mark, and the part of it inside the rim.
QPainterPath outlineOf(const Mark& mark, QPointF centre);
QPainterPath insideOf(const Mark& mark, QPointF centre);

struct Sprite {
    const QImage& image; ///< Valid until the next call of spriteOf().
    QPoint corner;       ///< In the device's pixels.
};

/// A cached bitmap of the mark, placed to a quarter of a device pixel: a tenth of the cost of filling its paths.
Sprite spriteOf(const Mark& mark, QPointF centre, const QTransform& toDevice);

/// Straight into a 32-bit image, since for so few pixels QPainter's set-up costs more than the blending.
void blend(const Sprite& sprite, QImage& image, const QRect& clip);

} // namespace parasol
