#include "ui/rendering/polygons.h"

#include <QPainterPath>
#include <numbers>

namespace parasol {
namespace {

constexpr double pi = std::numbers::pi;

/// One pass of Sutherland and Hodgman's clipping. QPainterPath::intersected() takes seconds for a long spiral.
template <class Outside>
QPolygonF cutOff(const QPolygonF& corners, Outside outside) {
    QPolygonF kept;
    for (qsizetype i = 0; i < corners.size(); ++i) {
        const QPointF a = corners[i > 0 ? i - 1 : corners.size() - 1];
        const QPointF b = corners[i];
        if ((outside(a) > 0) != (outside(b) > 0)) {
            // Going from the inner end keeps the digits when the outer one is very far away.
            const auto [inner, outer] = outside(a) > 0 ? std::pair(b, a) : std::pair(a, b);
            kept << inner + (outer - inner) * (outside(inner) / (outside(inner) - outside(outer)));
        }
        if (outside(b) <= 0)
            kept << b;
    }
    return kept;
}

QPolygonF clipped(QPolygonF corners, const QRectF& rect) {
    if (rect.contains(corners.boundingRect()))
        return corners;
    corners = cutOff(corners, [&](QPointF p) { return rect.left() - p.x(); });
    corners = cutOff(corners, [&](QPointF p) { return p.x() - rect.right(); });
    corners = cutOff(corners, [&](QPointF p) { return rect.top() - p.y(); });
    return cutOff(corners, [&](QPointF p) { return p.y() - rect.bottom(); });
}

/// The multiples of 2π that bring a part of the interval into −π to π.
std::vector<double> shiftsFor(double least, double most, Wrap wrap) {
    constexpr double mostTurns = 64;
    if (wrap == Wrap::No)
        return {0};
    const double first = std::round(least / (2 * pi));
    std::vector<double> shifts(std::size_t(std::min(mostTurns, std::round(most / (2 * pi)) - first + 1)));
    for (std::size_t i = 0; i < shifts.size(); ++i)
        shifts[i] = -2 * pi * (first + double(i));
    return shifts;
}

/// The part of the frame in which wrapped values lie.
QRectF roomIn(const Frame& frame, Wraps wraps) {
    Region region = frame.region();
    if (wraps.x == Wrap::Angle)
        region = {std::max(region.left, -pi), std::min(region.right, pi), region.bottom, region.top};
    if (wraps.y == Wrap::Angle)
        region = {region.left, region.right, std::max(region.bottom, -pi), std::min(region.top, pi)};
    return frame.toPixels(region);
}

void drawCopy(FramePainter& inFrame, const QPolygonF& pixels, const PolygonLook& look) {
    if (look.fill) {
        QPainterPath shape;
        // A method that is not invertible can fold a shape over itself.
        shape.setFillRule(Qt::WindingFill);
        shape.addPolygon(clipped(pixels, inFrame.frame().rect));
        inFrame.painter().fillPath(shape, *look.fill);
    }
    if (look.outline) {
        Stroke stroke;
        Pen pen(inFrame, *look.outline, stroke);
        for (const QPointF pixel : pixels)
            pen.lineTo(pixel);
        pen.lineTo(pixels.front());
        pen.lift();
    }
}

} // namespace

void drawPolygon(FramePainter& inFrame, const std::vector<QPointF>& corners, Wraps wraps, const PolygonLook& look) {
    const Frame& frame = inFrame.frame();
    Frame room = frame;
    room.rect = roomIn(frame, wraps);
    if (corners.empty() || room.rect.isEmpty())
        return;
    FramePainter inRoom(inFrame.painter(), room, inFrame.tolerance() ? Medium::Print : Medium::Screen);
    const double finest = 2 * inFrame.tolerance().value_or(0.5);
    const auto [left, right] = std::ranges::minmax(corners, {}, &QPointF::x);
    const auto [bottom, top] = std::ranges::minmax(corners, {}, &QPointF::y);
    for (const double across : shiftsFor(left.x(), right.x(), wraps.x))
        for (const double up : shiftsFor(bottom.y(), top.y(), wraps.y)) {
            QPolygonF pixels;
            for (const QPointF corner : corners)
                if (const QPointF pixel = frame.toPixel(corner + QPointF(across, up));
                    pixels.empty() || (pixel - pixels.back()).manhattanLength() > finest)
                    pixels << pixel;
            drawCopy(inRoom, pixels, look);
        }
}

} // namespace parasol
