#include "ui/charts/annotations.h"

#include "ui/math/label.h"

#include <QPainterPath>

namespace parasol {
namespace {

bool isIn(const Annotation& annotation, const ChartInput& input, std::size_t panel) {
    return std::min(annotation.panel, methodsOf(input.scene).size() - 1) == panel;
}

void paintArrow(FramePainter& inFrame, QLineF arrow, const PlotStyle& style) {
    const double head = std::min(11 * std::max(0.65, inFrame.frame().weights.lines), arrow.length());
    if (!std::isnormal(head) || arrow.length() > 1e6)
        return;
    const QPointF back = (arrow.p1() - arrow.p2()) * (head / arrow.length());
    const QPointF aside = QPointF(-back.y(), back.x()) * 0.38;
    drawLine(inFrame, {style.paper(), 3.6}, arrow.p1(), arrow.p2() + 0.7 * back);
    drawLine(inFrame, {style.ink(), 1.6}, arrow.p1(), arrow.p2() + 0.7 * back);
    QPainterPath shape;
    shape.addPolygon(QPolygonF{
        {arrow.p2(), arrow.p2() + back + aside, arrow.p2() + 0.75 * back, arrow.p2() + back - aside, arrow.p2()}});
    inFrame.fill(shape, style.ink());
}

double distanceTo(const QLineF& line, QPointF point) {
    const QPointF along = line.p2() - line.p1();
    const double share =
        QPointF::dotProduct(point - line.p1(), along) / std::max(1e-9, QPointF::dotProduct(along, along));
    return QLineF(line.pointAt(std::clamp(share, 0.0, 1.0)), point).length();
}

} // namespace

void paintAnnotations(FramePainter& inFrame, const ChartInput& input, std::size_t panel) {
    const Frame& frame = inFrame.frame();
    for (const Annotation& each : input.view.additions.annotations) {
        const QPointF at = frame.toPixel(each.at);
        if (!isIn(each, input, panel))
            continue;
        if (each.tip)
            paintArrow(inFrame, {at, frame.toPixel(*each.tip)}, input.style);
        else if (frame.rect.contains(at))
            inFrame.label(at, Qt::AlignCenter, each.text, input.style, input.style.ink());
    }
}

std::optional<AnnotationGrip> annotationAt(const ChartInput& input, std::size_t panel, const Frame& frame,
                                           QPointF pixel) {
    using Part = AnnotationGrip::Part;
    constexpr double reach = 6;
    const std::vector<Annotation>& all = input.view.additions.annotations;
    for (std::size_t index = all.size(); index-- > 0;) {
        const Annotation& each = all[index];
        const QPointF at = frame.toPixel(each.at);
        if (!isIn(each, input, panel))
            continue;
        if (each.tip) {
            const QLineF arrow(at, frame.toPixel(*each.tip));
            if (distanceTo(arrow, pixel) <= reach)
                return AnnotationGrip{index, QLineF(arrow.p2(), pixel).length() < 2 * reach   ? Part::Tip
                                             : QLineF(arrow.p1(), pixel).length() < 2 * reach ? Part::Tail
                                                                                              : Part::Whole};
            continue;
        }
        QRectF plate({}, tex::Label(each.text, input.style.smallFont(), frame.rect.width()).size() +
                             QSizeF(2 * reach, reach));
        plate.moveCenter(at);
        if (plate.contains(pixel))
            return AnnotationGrip{index, Part::Whole};
    }
    return std::nullopt;
}

} // namespace parasol
