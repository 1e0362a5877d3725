#pragma once

// What lies behind a panel's data: the picture of a map under the grid, and contours over it.

#include "ui/rendering/chart.h"
#include "ui/rendering/layerable.h"

namespace parasol {

void paintRaster(QPainter& painter, const Frame& frame, const Raster& raster, const QList<QRgb>& colours);

/// QCPColorMap would colour the cells anew on the GUI thread, and rely on a clipping that SVG lacks.
class RasterLayerable : public Layerable {
public:
    /// The frame must outlive it.
    RasterLayerable(QCustomPlot& plot, const Frame& frame, Raster raster, QList<QRgb> colours);

private:
    void paint(QPainter& painter, Medium medium) override;

    const Frame& frame_;
    Raster raster_;
    QList<QRgb> colours_;
};

class ContoursLayerable : public Layerable {
public:
    /// The frame must outlive it.
    ContoursLayerable(QCustomPlot& plot, const Frame& frame, Contours contours);

private:
    void paint(QPainter& painter, Medium medium) override;

    const Frame& frame_;
    Contours contours_;
};

} // namespace parasol
