#include "ui/rendering/marks.h"

#include <QImage>

#include <cmath>
#include <map>
#include <tuple>

namespace parasol {
namespace {

constexpr double rimWidth = 1.4;
constexpr int phases = 4;

QPainterPath polygon(const QPolygonF& corners) {
    QPainterPath path;
    path.addPolygon(corners);
    path.closeSubpath();
    return path;
}

QPainterPath plus(double arm, double halfWidth) {
    QPolygonF corners;
    QPointF along(1, 0);
    for (int i = 0; i < 4; ++i) {
        const QPointF across(-along.y(), along.x());
        corners << along * arm - across * halfWidth << along * arm + across * halfWidth << (along + across) * halfWidth;
        along = across;
    }
    return polygon(corners);
}

/// The factors give the shapes about the same weight to the eye.
QPainterPath shapePath(Shape shape, double r) {
    QPainterPath path;
    switch (shape) {
    case Shape::Circle: path.addEllipse(QPointF(), r, r); break;
    case Shape::Square: path.addRect(-0.9 * r, -0.9 * r, 1.8 * r, 1.8 * r); break;
    case Shape::Diamond: return polygon({{{1.25 * r, 0}, {0, 1.25 * r}, {-1.25 * r, 0}, {0, -1.25 * r}}});
    case Shape::Triangle: return polygon({{{0, -1.5 * r}, {1.3 * r, 0.75 * r}, {-1.3 * r, 0.75 * r}}});
    case Shape::Plus: return plus(r, 0.16 * r);
    case Shape::Cross: return QTransform().rotate(45).map(plus(r, 0.16 * r));
    }
    return path;
}

QImage drawSprite(const Mark& mark, double scale, QPoint phase) {
    const int half = static_cast<int>(std::ceil(1.5 * mark.radius * scale)) + 1;
    QImage sprite(2 * half, 2 * half, QImage::Format_ARGB32_Premultiplied);
    sprite.fill(Qt::transparent);
    QPainter painter(&sprite);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QPointF(half, half) + QPointF(phase) / phases);
    painter.scale(scale, scale);
    painter.fillPath(outlineOf(mark, {}), mark.rim);
    painter.fillPath(insideOf(mark, {}), mark.fill);
    return sprite;
}

} // namespace

QPainterPath outlineOf(const Mark& mark, QPointF centre) {
    return shapePath(mark.shape, mark.radius).translated(centre);
}

QPainterPath insideOf(const Mark& mark, QPointF centre) {
    return mark.fill == mark.rim
               ? QPainterPath()
               : shapePath(mark.shape, mark.radius - std::min(rimWidth, 0.38 * mark.radius)).translated(centre);
}

Sprite spriteOf(const Mark& mark, QPointF centre, const QTransform& toDevice) {
    using Key = std::tuple<int, QRgb, QRgb, Shape, double, double>;
    thread_local std::map<Key, QImage> sprites;
    if (sprites.size() > 8192)
        sprites.clear();

    const double scale = toDevice.m11();
    const QPoint fine = (toDevice.map(centre) * phases).toPoint();
    const QPoint phase(fine.x() & (phases - 1), fine.y() & (phases - 1));
    QImage& sprite =
        sprites[{phase.x() * phases + phase.y(), mark.rim.rgba(), mark.fill.rgba(), mark.shape, mark.radius, scale}];
    if (sprite.isNull()) {
        sprite = drawSprite(mark, scale, phase);
        sprite.setDevicePixelRatio(scale);
    }
    return {sprite, (fine - phase) / phases - QPoint(sprite.width() / 2, sprite.height() / 2)};
}

void blend(const Sprite& sprite, QImage& image, const QRect& clip) {
    const QRect area = QRect(sprite.corner, sprite.image.size()) & clip & image.rect();
    if (area.isEmpty())
        return;
    const qsizetype stride = image.bytesPerLine() / qsizetype(sizeof(QRgb));
    const qsizetype spriteStride = sprite.image.width();
    const QPoint first = area.topLeft() - sprite.corner;
    QRgb* under = reinterpret_cast<QRgb*>(image.bits()) + area.top() * stride + area.left();
    const QRgb* over = reinterpret_cast<const QRgb*>(sprite.image.constBits()) + first.y() * spriteStride + first.x();
    const int width = area.width();
    for (int row = 0; row < area.height(); ++row)
        for (int column = 0; column < width; ++column) {
            const QRgb ink = over[row * spriteStride + column];
            if (ink == 0)
                continue;
            // The colours are premultiplied. Two channels at a time fit in one multiplication.
            const auto shiningThrough = [share = 255U - (ink >> 24U)](QRgb channels) {
                const QRgb product = (channels & 0xFF00FFU) * share + 0x800080U;
                return (product + (product >> 8U & 0xFF00FFU)) >> 8U & 0xFF00FFU;
            };
            QRgb& pixel = under[row * stride + column];
            pixel = ink + (shiningThrough(pixel) | shiningThrough(pixel >> 8U) << 8U);
        }
}

} // namespace parasol
