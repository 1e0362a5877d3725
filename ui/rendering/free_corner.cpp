#include "ui/rendering/free_corner.h"

#include "ui/rendering/trace_layerable.h"

namespace parasol {

Corner freeCorner(const Chart& chart, std::size_t panel, const Frame& frame, QSizeF size,
                  const std::vector<QRectF>& taken) {
    constexpr double side = 100;
    const Frame small{{0, 0, side, side}, frame.x, frame.y, {0.5, 0.3}};
    QImage sketch(QSizeF(side, side).toSize(), QImage::Format_RGB32);
    const QRgb paper = chart.scenery.style.paper().rgb();
    sketch.fill(paper);
    QPainter painter(&sketch);
    paintTraces(painter, chart, panel, small, {.medium = Medium::Screen, .mostPieces = 20'000});
    painter.end();

    const QRectF room = frame.rect.adjusted(3, 3, -3, -3);
    QRectF best;
    double least = std::numeric_limits<double>::infinity();
    for (const QPointF shares :
         {QPointF(1, 0), QPointF(0, 0), QPointF(1, 1), QPointF(0, 1), QPointF(0.5, 0), QPointF(0.5, 1)}) {
        const QRectF box(room.topLeft() + QPointF(shares.x() * (room.width() - size.width()),
                                                  shares.y() * (room.height() - size.height())),
                         size);
        double hidden =
            std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }) ? side * side : 0;
        for (int y = 0; y < sketch.height(); ++y)
            for (int x = 0; x < sketch.width(); ++x)
                if (sketch.pixel(x, y) != paper &&
                    box.contains(frame.rect.topLeft() +
                                 QPointF(x * frame.rect.width(), y * frame.rect.height()) / side))
                    ++hidden;
        if (hidden < least) {
            least = hidden;
            best = box;
        }
    }
    return {best, least == 0};
}

} // namespace parasol
