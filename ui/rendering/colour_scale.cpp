#include "ui/rendering/colour_scale.h"

namespace parasol {
namespace {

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
    setBarWidth(style.editingAids ? 12 : qRound(std::clamp(12 * style.weights.lines, 8.0, 12.0)));
    setGradient(gradientOf(bar, style));
    QCPAxisRect& box = *axis()->axisRect();
    styleAsBox(box, style);
    // In the window the numbers must not change the room: they come from the map, which is computed for what is left.
    box.setAutoMargins(QCP::msNone);
    box.setMargins({0, 0, style.editingAids ? 72 : 20, 0});
    // The box would draw the gradient as a bitmap. Its axes stay on their own layer.
    box.setLayer(static_cast<QCPLayer*>(nullptr));
}

bool ColourScale::fit() {
    ticks_ = fitTicks(*axis(), values_, style_, 0);
    label_ = labelOf(values_, style_, bar().height() + 2 * std::min(margins().top(), margins().bottom()));
    QCPAxisRect& box = *axis()->axisRect();
    const int needed = qCeil(numbersOffset + widestNumber(ticks_) + label_.size().height()) + 4;
    if (style_.editingAids || needed <= box.margins().right())
        return false;
    box.setMargins({0, 0, needed, 0});
    return true;
}

bool ColourScale::placeWords(TextLayer& layer) const {
    const double left = std::min(bar().right() + numbersOffset + widestNumber(ticks_) + 2,
                                 outerRect().right() - label_.size().height());
    return layer.place(label_, {left, bar().center().y()}, {0, 0.5}, TextLayer::Look::Upwards);
}

void ColourScale::placeNumbers(TextLayer& layer) const {
    for (const Tick& tick : ticks_)
        layer.place(tick.number, {bar().right() + numbersOffset, bar().bottom() - tick.fraction * bar().height()},
                    {0, 0.5});
}

void ColourScale::draw(QCPPainter* painter) {
    const QRectF whole = bar().translated(-toPixelCentres);
    // Bands that each reach to the top leave no seams.
    constexpr int bandLevels = 3;
    for (int level = 0; level < ColourBar::levels; level += bandLevels)
        painter->fillRect(whole.adjusted(0, 0, 0, -whole.height() * level / ColourBar::levels),
                          QColor(mGradient.color(level + 0.5, {0, ColourBar::levels - 1})));
}

} // namespace parasol
