#include "ui/rendering/marks.h"

#include <QImage>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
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
    // Whole groups of four pixels blend fastest.
    QImage sprite((2 * half + 3) / 4 * 4, 2 * half, QImage::Format_ARGB32_Premultiplied);
    sprite.fill(Qt::transparent);
    QPainter painter(&sprite);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QPointF(half, half) + QPointF(phase) / phases);
    painter.scale(scale, scale);
    painter.fillPath(outlineOf(mark, {}), mark.rim);
    painter.fillPath(insideOf(mark, {}), mark.fill);
    return sprite;
}

/// Of premultiplied colours. With a fixed count and no branches, the compiler uses vector instructions.
template <std::size_t count>
void blendPixels(const QRgb* ink, QRgb* pixels) {
    std::array<QRgb, count> over{};
    std::memcpy(over.data(), ink, sizeof over);
    std::array<QRgb, count> shares{};
    for (std::size_t i = 0; i < count; ++i)
        shares[i] = (~over[i] >> 24U) | (~over[i] >> 24U) << 16U;
    // Each half of a pixel holds two channels.
    using Halves = std::array<std::uint16_t, 2 * count>;
    const auto inks = std::bit_cast<Halves>(over);
    const auto shining = std::bit_cast<Halves>(shares);
    Halves under;
    std::memcpy(under.data(), pixels, sizeof under);
    for (std::size_t i = 0; i < under.size(); ++i) {
        const auto dimmed = [share = shining[i]](std::uint16_t channel) {
            const auto product = std::uint16_t(channel * share + 128);
            return std::uint16_t(product + (product >> 8U));
        };
        under[i] = std::uint16_t(inks[i] + (dimmed(under[i] & 0xFFU) >> 8U | (dimmed(under[i] >> 8U) & 0xFF00U)));
    }
    std::memcpy(pixels, under.data(), sizeof under);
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
    using Key = std::tuple<QRgb, QRgb, Shape, double, double>;
    thread_local std::map<Key, std::array<QImage, std::size_t(phases) * phases>> sprites;
    if (sprites.size() > 512)
        sprites.clear();

    const double scale = toDevice.m11();
    const QPoint fine = (toDevice.map(centre) * phases).toPoint();
    const QPoint phase(fine.x() & (phases - 1), fine.y() & (phases - 1));
    QImage& sprite =
        sprites[{mark.rim.rgba(), mark.fill.rgba(), mark.shape, mark.radius, scale}].at(phase.x() * phases + phase.y());
    if (sprite.isNull()) {
        sprite = drawSprite(mark, scale, phase);
        sprite.setDevicePixelRatio(scale);
    }
    return {sprite, (fine - phase) / phases - QPoint(sprite.height() / 2, sprite.height() / 2)};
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
    for (int row = 0; row < area.height(); ++row) {
        int column = 0;
        for (; column + 4 <= width; column += 4)
            blendPixels<4>(over + row * spriteStride + column, under + row * stride + column);
        for (; column < width; ++column)
            blendPixels<1>(over + row * spriteStride + column, under + row * stride + column);
    }
}

} // namespace parasol
