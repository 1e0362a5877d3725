#include "ui/rendering/text_layer.h"

namespace parasol {

TextLayer::TextLayer(QCustomPlot& plot, PlotStyle style) : Layerable(plot, "axes"), style_(std::move(style)) {}

bool TextLayer::place(const tex::Label& label, QPointF anchor, QPointF shares, Look look) {
    if (label.isEmpty())
        return true;
    const QSizeF size = look <= Look::Number    ? label.size()
                        : look == Look::Upwards ? label.size().transposed()
                                                : label.size().grownBy(buttonPadding);
    const QRectF box(anchor - QPointF(shares.x() * size.width(), shares.y() * size.height()), size);
    // Digits do not reach below their baseline.
    if (!reserve(box.adjusted(0, 0, 0, look == Look::Number ? -2.5 : 0)))
        return false;
    texts_.push_back({label, box, look});
    return true;
}

bool TextLayer::reserve(const QRectF& box) {
    const QRectF inner = box.adjusted(0.01, 0.01, -0.01, -0.01);
    if (!QRectF(parentPlot()->viewport()).contains(inner) ||
        std::ranges::any_of(boxes_, [&](const QRectF& other) { return other.intersects(inner); }))
        return false;
    boxes_.push_back(box);
    return true;
}

void TextLayer::paint(QPainter& painter, Medium) {
    for (const Text& text : texts_) {
        painter.save();
        if (text.look == Look::Upwards) {
            painter.translate(text.box.bottomLeft());
            painter.rotate(-90);
            text.label.paint(painter, {}, style_.ink());
        } else if (text.look <= Look::Number) {
            text.label.paint(painter, text.box.topLeft(), style_.ink());
        } else {
            paintButton(painter, text);
        }
        painter.restore();
    }
}

void TextLayer::paintButton(QPainter& painter, const Text& text) const {
    const bool pressed = text.look == Look::PressedButton;
    const QColor ink = pressed ? style_.paper() : style_.ink();
    const QRectF plate = QRectF(text.box.toRect()).translated(toPixelCentres);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(pressed ? style_.colour(0) : style_.faded(style_.ink(), 0.35));
    painter.setBrush(pressed ? style_.colour(0) : style_.faded(style_.ink(), 0.05));
    painter.drawRoundedRect(plate, 4, 4);
    QPainterPath arrow;
    arrow.addPolygon(QPolygonF{{{-3.5, -2}, {3.5, -2}, {0, 2.5}}});
    painter.fillPath(arrow.translated(plate.right() - buttonPadding.right() / 2, plate.center().y()), ink);
    text.label.paint(painter, (text.box - buttonPadding).topLeft(), ink);
}

} // namespace parasol
