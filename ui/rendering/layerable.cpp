#include "ui/rendering/layerable.h"

namespace parasol {

QCPPainter::PainterModes modesFor(Medium medium) {
    // Unless it takes the device for a vector one, QCustomPlot rounds to whole plot units, which may be many pixels.
    const QCPPainter::PainterModes scalable = QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic;
    return medium == Medium::Print ? scalable | QCPPainter::pmNoCaching : scalable;
}

QRectF onPage(const QRect& inner) {
    // QCustomPlot's lower axis is the last row of its rectangle, one unit short of the height.
    return {QPointF(inner.left(), inner.top() - 1) + toPixelCentres, QSizeF(inner.size().expandedTo(smallestAxes))};
}

Layerable::Layerable(QCustomPlot& plot, const QString& layerName) : QCPLayerable(&plot, layerName) {}

void Layerable::draw(QCPPainter* painter) {
    painter->translate(-toPixelCentres);
    paint(*painter, painter->modes().testFlag(QCPPainter::pmNoCaching) ? Medium::Print : Medium::Screen);
}

} // namespace parasol
