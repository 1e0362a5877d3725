#pragma once

// The line rasteriser, which takes QPainter's place for curves on screen.

#include <QImage>
#include <QLineF>
#include <QTransform>

#include <span>

namespace parasol {

/// Draws opaque, antialiased lines with round ends straight into a 32-bit image. For the thousands of short pieces of
/// a curve this is several times as fast as QPainter, whose set-up for each piece costs more than its pixels.
/// The transform may scale and shift; `clip` is in the image's pixels.
void rasterLines(QImage& image, const QRect& clip, const QTransform& toImage, std::span<const QLineF> lines,
                 QRgb colour, double width);

} // namespace parasol
