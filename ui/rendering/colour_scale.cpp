#include "ui/rendering/colour_scale.h"

#include "ui/rendering/axes.h"
#include "ui/rendering/layerable.h"

namespace parasol {
namespace {

constexpr int numbersRoom = 50;
constexpr int labelRoom = 18;

QCPColorGradient gradientOf(const ColourBar& bar, const PlotStyle& style) {
    QCPColorGradient gradient;
    gradient.setLevelCount(ColourBar::levels);
    for (int level = 0; level < ColourBar::levels; ++level) {
        const QColor colour = QColor::fromRgba(bar.colours[level]);
        gradient.setColorStopAt(level / (ColourBar::levels - 1.0), style.faded(colour, colour.alphaF()));
    }
    return gradient;
}

} // namespace

ColourScale::ColourScale(QCustomPlot& plot, const ColourBar& bar, const PlotStyle& style)
    : QCPColorScale(&plot), values_(bar.axis), style_(style) {
    setBarWidth(12);
    setGradient(gradientOf(bar, style));
    QCPAxisRect& box = *axis()->axisRect();
    styleAsBox(box, style);
    // The room does not depend on the numbers: they come from the map, which is computed for the room that is left.
    box.setAutoMargins(QCP::msNone);
    box.setMargins({0, 0, numbersRoom + labelRoom, 0});
    // The box would draw the gradient as a bitmap. Its axes stay on their own layer.
    box.setLayer(static_cast<QCPLayer*>(nullptr));
}

void ColourScale::fit() {
    fitTicks(*axis(), values_);
}

void ColourScale::draw(QCPPainter* painter) {
    const QRectF bar = onPage(axis()->axisRect()->rect()).translated(-toPixelCentres);
    drawBands(*painter, bar);
    drawLabel(*painter, bar);
}

void ColourScale::drawBands(QPainter& painter, const QRectF& bar) {
    // Bands that each reach to the top leave no seams.
    constexpr int bandLevels = 3;
    for (int level = 0; level < ColourBar::levels; level += bandLevels)
        painter.fillRect(bar.adjusted(0, 0, 0, -bar.height() * level / ColourBar::levels),
                         QColor(mGradient.color(level + 0.5, {0, ColourBar::levels - 1})));
}

/// The axis's own label would read downwards, against the others, and long numbers would push it off the page.
void ColourScale::drawLabel(QPainter& painter, const QRectF& bar) const {
    constexpr int overhang = 22;
    const double length = bar.height() + 2 * overhang;
    const double numbers = axis()->tickLengthOut() + axis()->tickLabelPadding() + widestNumber(*axis()) + 2;
    const auto [text, font] = fitted(values_.label, length, style_);
    painter.translate(bar.right() + std::min<double>(numbers, numbersRoom), bar.center().y());
    painter.rotate(-90);
    painter.setFont(font);
    painter.setPen(style_.ink());
    painter.drawText(QRectF(-length / 2, 0, length, labelRoom), Qt::AlignCenter | Qt::TextDontClip, text);
}

} // namespace parasol
