#include "ui/rendering/frame_painter.h"

#include "ui/math/label.h"
#include "ui/rendering/inked_tiles.h"
#include "ui/rendering/marks.h"
#include "ui/rendering/raster_lines.h"

#include <QPaintEngine>

namespace parasol {
namespace {

constexpr QMarginsF padding(4, 1, 4, 1);

QRectF roomIn(const Frame& frame) {
    return frame.rect.adjusted(3, 3, -3, -3);
}

tex::Label wordsIn(const Frame& frame, const QString& text, const PlotStyle& style) {
    return {text, style.smallFont(), (roomIn(frame) - padding).width()};
}

QRectF plateOf(const tex::Label& words, const Frame& frame, QPointF anchor, Qt::Alignment side) {
    const QRectF room = roomIn(frame);
    QRectF plate = QRectF({}, words.size()) + padding;
    if (plate.height() > room.height() || plate.width() > room.width())
        return {};

    const auto offset = [side](Qt::AlignmentFlag before, Qt::AlignmentFlag after) {
        return side.testFlag(before) ? 1.0 : side.testFlag(after) ? 0.0 : 0.5;
    };
    const double left = anchor.x() - plate.width() * offset(Qt::AlignLeft, Qt::AlignRight);
    const double top = anchor.y() - plate.height() * offset(Qt::AlignTop, Qt::AlignBottom);
    plate.moveTo(std::max(room.left(), std::min(left, room.right() - plate.width())),
                 std::max(room.top(), std::min(top, room.bottom() - plate.height())));

    return plate;
}

double toleranceOf(const QPainter& painter) {
    constexpr double printersDpi = 1200;
    const double inDevice = paintsVectors(painter) ? 0.5 * painter.device()->logicalDpiX() / printersDpi : 0.25;
    // The bounds matter only for type of a poster's size, and for a thumbnail.
    return std::clamp(inDevice / std::sqrt(std::abs(painter.deviceTransform().determinant())), 0.01, 0.5);
}

} // namespace

bool paintsVectors(const QPainter& painter) {
    const QPaintEngine::Type type = painter.paintEngine()->type();
    return type == QPaintEngine::Pdf || type == QPaintEngine::SVG;
}

QRectF plateOfLabel(const Frame& frame, QPointF anchor, Qt::Alignment side, const QString& text,
                    const PlotStyle& style) {
    return plateOf(wordsIn(frame, text, style), frame, anchor, side);
}

FramePainter::FramePainter(QPainter& painter, const Frame& frame, Medium medium, InkedTiles* inked)
    : painter_(painter), frame_(frame), medium_(medium), inked_(inked),
      image_(medium == Medium::Screen ? dynamic_cast<QImage*>(painter.device()) : nullptr) {
    painter_.save();
    painter_.setRenderHint(QPainter::Antialiasing);
    const QRectF inner = frame_.rect.adjusted(0.5, 0.5, -0.5, -0.5);
    // An integer rectangle keeps the raster engine on its fast clipping path.
    if (medium_ == Medium::Screen)
        painter_.setClipRect(inner.toRect());
    else
        tolerance_ = toleranceOf(painter_);
    if (image_)
        clipInImage_ = painter_.deviceTransform().mapRect(inner).toRect();
}

FramePainter::~FramePainter() {
    painter_.restore();
}

QPainter& FramePainter::painter() const {
    if (inked_)
        inked_->add(frame_.rect.topLeft(), frame_.rect.bottomRight(), 2);
    return painter_;
}

void FramePainter::pieces(std::span<const QLineF> lines, const QColor& colour, double width) {
    if (lines.empty())
        return;
    for (std::size_t i = 0; inked_ && i < lines.size(); ++i)
        inked_->add(lines[i].p1(), lines[i].p2(), width + 2);
    if (image_)
        return rasterLines(*image_, clipInImage_, painter_.deviceTransform(), lines, colour.rgb(), width);
    if (medium_ == Medium::Screen) {
        // Loose lines without round caps bypass Qt's stroker, which is what makes wide pens slow.
        painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::SquareCap));
        painter_.drawLines(lines.data(), static_cast<int>(lines.size()));
        return;
    }
    painter_.setPen(QPen(colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter_.setBrush(Qt::NoBrush);
    // Short polylines, because the cost of stroking one grows with how often it crosses itself.
    constexpr qsizetype longest = 200;
    QPolygonF run;
    for (const QLineF& line : lines) {
        if (!run.empty() && (run.back() != line.p1() || run.size() == longest)) {
            painter_.drawPolyline(run);
            run.clear();
        }
        if (run.empty())
            run << line.p1();
        run << line.p2();
    }
    painter_.drawPolyline(run);
}

void FramePainter::mark(QPointF centre, const Mark& unscaled) {
    Mark mark = unscaled;
    mark.radius *= frame_.weights.marks;
    const double reach = 1.5 * mark.radius;
    if (!frame_.rect.adjusted(-reach, -reach, reach, reach).contains(centre))
        return;
    if (inked_)
        inked_->add(centre, centre, reach + 2);
    if (medium_ == Medium::Screen) {
        const QTransform& toDevice = painter_.deviceTransform();
        const Sprite sprite = spriteOf(mark, centre, toDevice);
        if (image_)
            blend(sprite, *image_, clipInImage_);
        else
            painter_.drawImage((sprite.corner - QPointF(toDevice.dx(), toDevice.dy())) / toDevice.m11(), sprite.image);
        return;
    }
    fill(outlineOf(mark, centre), mark.rim);
    fill(insideOf(mark, centre), mark.fill);
}

void FramePainter::fill(const QPainterPath& shape, const QColor& colour) {
    const QRectF bounds = shape.controlPointRect();
    if (!frame_.rect.intersects(bounds))
        return;
    if (inked_)
        inked_->add(bounds.topLeft(), bounds.bottomRight(), 2);
    if (frame_.rect.contains(bounds)) {
        painter_.fillPath(shape, colour);
        return;
    }
    // Qt flattens curves coarsely when it intersects, so cut an enlarged copy.
    const QTransform enlarge = QTransform::fromScale(16, 16);
    QPainterPath window;
    window.addRect(enlarge.mapRect(frame_.rect));
    painter_.fillPath(enlarge.inverted().map(enlarge.map(shape).intersected(window)), colour);
}

QRectF FramePainter::label(QPointF anchor, Qt::Alignment side, const QString& text, const PlotStyle& style,
                           const QColor& colour) {
    const tex::Label words = wordsIn(frame_, text, style);
    const QRectF plate = plateOf(words, frame_, anchor, side);
    if (plate.isEmpty())
        return {};
    QColor paper = style.paper();
    paper.setAlphaF(0.85F);
    painter().setPen(Qt::NoPen);
    painter_.setBrush(paper);
    painter_.drawRoundedRect(plate, 3, 3);
    words.paint(painter_, (plate - padding).topLeft(), colour, Qt::AlignLeft);
    return plate;
}

} // namespace parasol
