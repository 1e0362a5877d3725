#pragma once

// The bridge between QCustomPlot's painting and ours: its painter's modes, its coordinates, and a base for layerables.

#include "ui/rendering/frame_painter.h"

#include <qcustomplot.h>

namespace parasol {

/// QCustomPlot draws lines on whole coordinates. Shifted by this they lie on the centres of pixels, and are sharp.
constexpr QPointF toPixelCentres(0.5, 0.5);

/// On a page too small for its chart, axes keep this size and overlap what is around them.
constexpr QSize smallestAxes(8, 8);

QCPPainter::PainterModes modesFor(Medium medium);

/// Where the axes of an element with this inner rectangle lie on the page.
QRectF onPage(const QRect& inner);

/// Something of ours on a layer of the plot.
class Layerable : public QCPLayerable {
protected:
    Layerable(QCustomPlot& plot, const QString& layerName);

    /// The painter has the coordinates of the page, which are those of a Frame.
    virtual void paint(QPainter& painter, Medium medium) = 0;

private:
    void applyDefaultAntialiasingHint(QCPPainter*) const final {}
    void draw(QCPPainter* painter) final;
};

} // namespace parasol
