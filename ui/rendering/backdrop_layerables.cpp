#include "ui/rendering/backdrop_layerables.h"

namespace parasol {

RasterLayerable::RasterLayerable(QCustomPlot& plot, const Frame& frame, Raster raster, QList<QRgb> colours)
    : Layerable(plot, "background"), frame_(frame), raster_(std::move(raster)), colours_(std::move(colours)) {}

void RasterLayerable::paint(QPainter& painter, Medium) {
    const Region& region = raster_.region;
    const QRectF whole(frame_.toPixel({region.left, region.top}), frame_.toPixel({region.right, region.bottom}));
    const QRectF shown = whole & frame_.rect;
    if (shown.width() < 1 || shown.height() < 1)
        return;
    QImage image = *raster_.indices;
    image.setColorTable(colours_);
    const double across = image.width() / whole.width();
    const double down = image.height() / whole.height();
    const QRectF source((shown.left() - whole.left()) * across, (shown.top() - whole.top()) * down,
                        shown.width() * across, shown.height() * down);
    painter.setRenderHint(QPainter::Antialiasing, false);
    // A PDF would otherwise hold the map as a JPEG.
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.drawImage(shown, image.convertToFormat(QImage::Format_ARGB32_Premultiplied), source);
}

ContoursLayerable::ContoursLayerable(QCustomPlot& plot, const Frame& frame, Contours contours)
    : Layerable(plot, "main"), frame_(frame), contours_(std::move(contours)) {}

void ContoursLayerable::paint(QPainter& painter, Medium medium) {
    FramePainter inFrame(painter, frame_, medium);
    drawPolylines(inFrame, contours_.line, *contours_.polylines);
}

} // namespace parasol
