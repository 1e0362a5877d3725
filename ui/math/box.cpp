#include "ui/math/box.h"

#include <QTransform>

#include <algorithm>

namespace parasol::tex {

void Box::place(const Box& other, double x, double y) {
    for (const Shape& shape : other.shapes)
        shapes.push_back({shape.outline, shape.at + QPointF(x, y), shape.scale, shape.colour});
    width = std::max(width, x + other.width);
    ascent = std::max(ascent, other.ascent - y);
    descent = std::max(descent, other.descent + y);
}

Box Box::scaled(double across, double up) const {
    Box box{width * across, ascent * up, descent * up, overhang * across, accentAt, shapes};
    if (accentAt)
        box.accentAt = *accentAt * across;
    for (auto& [outline, at, scale, colour] : box.shapes) {
        at = {at.x() * across, at.y() * up};
        scale = {scale.width() * across, scale.height() * up};
    }
    return box;
}

Box Box::lowered(double by) const {
    Box box{width, ascent - by, descent + by, overhang, {}, shapes};
    for (Shape& shape : box.shapes)
        shape.at.ry() += by;
    return box;
}

Box Box::coloured(QRgb colour) const {
    Box box = *this;
    for (Shape& shape : box.shapes)
        shape.colour = shape.colour.value_or(colour);
    return box;
}

QPainterPath Box::outline() const {
    QPainterPath path;
    path.setFillRule(Qt::WindingFill);
    for (const auto& [own, at, scale, colour] : shapes)
        path.addPath(QTransform(scale.width(), 0, 0, scale.height(), at.x(), at.y()).map(*own));
    return path;
}

} // namespace parasol::tex
