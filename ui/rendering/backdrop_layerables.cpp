#include "ui/rendering/backdrop_layerables.h"

namespace parasol {
namespace {

/// The raster's pixels lie evenly in the data, and those of the result evenly in the frame.
QImage resampled(const Raster& raster, const Frame& frame) {
    const QImage& source = *raster.indices;
    const Region& region = raster.region;
    const auto indexOf = [](double share, int count) { return int(std::clamp(share * count, 0.0, count - 1.0)); };
    std::vector<int> columns(source.width());
    for (int x = 0; x < source.width(); ++x)
        columns[x] = indexOf((frame.x.valueAt((x + 0.5) / source.width()) - region.left) / (region.right - region.left),
                             source.width());
    QImage image(source.size(), QImage::Format_Indexed8);
    for (int y = 0; y < source.height(); ++y) {
        const double value = frame.y.valueAt(1 - (y + 0.5) / source.height());
        const uchar* row =
            source.constScanLine(indexOf((region.top - value) / (region.top - region.bottom), source.height()));
        std::ranges::transform(columns, image.scanLine(y), [row](int column) { return row[column]; });
    }
    return image;
}

} // namespace

RasterLayerable::RasterLayerable(QCustomPlot& plot, const Frame& frame, Raster raster, QList<QRgb> colours)
    : Layerable(plot, "background"), frame_(frame), raster_(std::move(raster)), colours_(std::move(colours)) {}

void RasterLayerable::paint(QPainter& painter, Medium) {
    paintRaster(painter, frame_, raster_, colours_);
}

void paintRaster(QPainter& painter, const Frame& frame, const Raster& raster, const QList<QRgb>& colours) {
    const bool linear = frame.x.scale == Scale::Linear && frame.y.scale == Scale::Linear;
    const QRectF whole = linear ? frame.toPixels(raster.region) : frame.rect;
    const QRectF shown = whole & frame.rect;
    if (shown.width() < 1 || shown.height() < 1)
        return;
    QImage image = linear ? *raster.indices : resampled(raster, frame);
    const double across = image.width() / whole.width();
    const double down = image.height() / whole.height();
    QRectF source((shown.left() - whole.left()) * across, (shown.top() - whole.top()) * down, shown.width() * across,
                  shown.height() * down);
    // The window draws an inset in every frame, so only the part that is shown gets its colours.
    const QRect part = source.toAlignedRect() & image.rect();
    image = image.copy(part);
    image.setColorTable(colours);
    source.translate(-part.topLeft());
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
