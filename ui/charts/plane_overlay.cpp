#include "ui/charts/plane_overlay.h"

#include "ui/charts/annotations.h"
#include "ui/charts/blob_layer.h"
#include "ui/charts/body_marks.h"
#include "ui/charts/ellipse_layer.h"
#include "ui/charts/phase_portrait_layer.h"
#include "ui/charts/probe_card.h"
#include "ui/edits/mesh_times.h"

#include <QPainterPath>

namespace parasol {
namespace {

/// An arrowhead where a curve is now. The distance between the heads is the phase error.
void paintHead(FramePainter& inFrame, const Body& body, const Curve& curve, double time, const QColor& colour,
               double size, const PlotStyle& style) {
    if (curve.knots.size() < 2 || time > curve.knotTime(curve.knots.size() - 1) * (1 + 1e-9))
        return;
    const std::size_t knot = std::min(curve.knotBefore(time), curve.knots.size() - 2);
    const QPointF now = body.on(curve, knot, time);
    const QPointF soon = body.on(curve, knot, time + 1e-3 * (curve.knotTime(knot + 1) - curve.knotTime(knot)));
    const QPointF centre = inFrame.frame().toPixel(body.shown(now));
    if (!inFrame.frame().rect.contains(centre))
        return;
    QTransform place = QTransform::fromTranslate(centre.x(), centre.y());
    place.scale(inFrame.frame().weights.marks, inFrame.frame().weights.marks);
    place.rotate(-QLineF(inFrame.frame().toPixel(now), inFrame.frame().toPixel(soon)).angle());
    for (const auto& [scale, fill] : {std::pair(size + 2.2, style.paper()), std::pair(size, colour)}) {
        QPainterPath arrow;
        arrow.addPolygon(
            QTransform::fromScale(scale, scale).map(QPolygonF{{{1, 0}, {-0.8, 0.7}, {-0.4, 0}, {-0.8, -0.7}, {1, 0}}}));
        inFrame.fill(place.map(arrow), fill);
    }
}

void paintHeads(FramePainter& inFrame, const ChartInput& input, const Method& method, const std::vector<Body>& bodies,
                double time) {
    const bool crowded = bodies.size() > largestUncrowded;
    const PlotStyle& style = input.style;
    const Scene& scene = input.simulation()->scene;
    const std::size_t step = stepAt(scene, method, time);
    // A method with a longer step may end a little before the others.
    time = std::min(time, endTime(scene, method));
    for (const Body& body : bodies) {
        if (input.view.shows(Layer::Bullets) && body.orbit->discrete.has(step)) {
            Mark mark = style.bullet(input.colourOfBody(body.index), markParity(method, step));
            mark.radius += crowded ? -0.6 : 1.8;
            inFrame.mark(inFrame.frame().toPixel(body.at(body.orbit->discrete, step)), mark);
        }
        if (crowded)
            continue;
        // A disc hides the smaller head for as long as the method keeps to its modified curve.
        if (input.view.shows(Layer::Modified))
            paintHead(inFrame, body, body.orbit->modified, time, style.colour(input.colourOfBody(body.index)),
                      hasBodies(scene) ? 5 : 8.5, style);
        if (input.view.shows(Layer::Exact))
            paintHead(inFrame, body, body.orbit->exact, time, style.ink(), 5, style);
    }
}

void paintMovingBodies(FramePainter& inFrame, const ChartInput& input, const Method& method,
                       const std::vector<Body>& bodies, double time) {
    for (const Body& body : bodies)
        if (const std::optional<QPointF> place = placeOfDisc(body, input, method, time))
            paintMovingBody(inFrame, inFrame.frame().toPixel(*place), input, body.index);
}

void paintMirror(FramePainter& inFrame, const PlotStyle& style) {
    const QRectF& rect = inFrame.frame().rect;
    const double y = inFrame.frame().toPixel({}).y();
    drawLine(inFrame, mirrorLine(style), {rect.left(), y}, {rect.right(), y});
}

QString howToBegin(const ChartInput& input) {
    const std::optional<Bodies>& bodies = kindOf(input.scene.system).bodies;
    if (!bodies)
        return "Click to start an orbit.";
    return QString("Click to place a %1, with Shift for a %2 one.\nRight-click to add a pair, a ring or a sheet.")
               .arg(pointNoun(input.scene), QString::fromStdString(bodies->negative)) +
           (input.view.mirror ? "\nEach gets a mirror image, unless Mirror is turned off." : "");
}

void paintHandles(FramePainter& inFrame, const ChartInput& input) {
    const PlotStyle& style = input.style;
    const std::size_t count = pointCount(input.scene);
    for (std::size_t point = 0; point < count; ++point) {
        const QPointF centre = inFrame.frame().toPixel(handlePosition(input.scene, input.view, point));
        double radius = count > largestUncrowded ? 5 : 9;
        if (hasBodies(input.scene))
            radius = paintStartOfBody(inFrame, centre, input, point);
        else if (style.editingAids)
            paintRing(inFrame, centre, radius, 2.2, style.colour(colourOf(input.view.colours, point)));
        if (style.editingAids && count > 1 && (point == input.view.selected || input.view.alsoSelected.contains(point)))
            paintRing(inFrame, centre, radius + 3.2, 1.2, style.ink());
    }
    if (count == 0 && style.editingAids && !input.view.additions.blob)
        paintNotice(inFrame, howToBegin(input), style);
}

/// Returns the plate of its words, which is empty if there are none.
QRectF paintFailures(FramePainter& inFrame, const ChartInput& input, const std::vector<Body>& bodies) {
    const PlotStyle& style = input.style;
    QString first;
    for (const Body& body : bodies) {
        const Track& points = body.orbit->discrete;
        if (!points.outcome.failed())
            continue;
        inFrame.mark(inFrame.frame().toPixel(body.at(points, points.endStep() - 1)),
                     {Shape::Cross, 9, style.segmentColour(), style.segmentColour()});
        if (first.isEmpty())
            first = QString("%1 stops at t = %2: %3")
                        .arg(hasBodies(input.scene) ? "The run" : QString("Orbit %1").arg(body.index + 1),
                             numberLabel(points.outcome.time),
                             QString::fromStdString(whyDiscreteStopped(*input.simulation(), *body.orbit)));
    }
    for (const Body& body : bodies)
        if (const std::optional<double> from = body.orbit->exactInDoubtFrom;
            from && first.isEmpty() && input.view.shows(Layer::Exact))
            first = "The exact curve is in doubt from t = " + numberLabel(*from);
    if (first.isEmpty() || !style.editingAids)
        return {};
    return inFrame.label(inFrame.frame().rect.bottomLeft(), Qt::AlignRight | Qt::AlignTop, first, style,
                         style.segmentColour());
}

/// In the bottom right corner, each above what is already there.
void paintCornerLabels(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time,
                       QRectF below) {
    const PlotStyle& style = input.style;
    const QRectF& rect = inFrame.frame().rect;
    const auto stack = [&](const QString& text, const QColor& colour) {
        below = inFrame.label({rect.right(), below.isEmpty() ? rect.bottom() : below.top()},
                              Qt::AlignLeft | Qt::AlignTop, text, style, colour);
    };
    if (input.view.magnification > 1 && (style.editingAids || !style.legend) && input.view.shows(Layer::Segments))
        stack("segments ×" + numberLabel(input.view.magnification), style.segmentColour());
    if (const QString area = areaLabel(input, method, time); !area.isEmpty())
        stack(area, style.ink());
}

} // namespace

void paintPlaneOverlay(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time) {
    const RuleRun* run = input.run(method);
    const std::vector<Body> bodies = bodiesOf(input.simulation(), run, input);
    if (input.view.mirror && input.style.editingAids)
        paintMirror(inFrame, input.style);
    const double now = time.value_or(endTime(input.scene));
    paintBlob(inFrame, input, method, time);
    paintEquilibria(inFrame, input);
    paintTracers(inFrame, input, method, now);
    // An inset is there to show the detail that larger marks and words would cover.
    if (inFrame.frame().isInset)
        return;
    paintHandles(inFrame, input);
    paintEllipses(inFrame, input, method, time);
    if (time && !bodies.empty())
        paintHeads(inFrame, input, run->method, bodies, *time);
    if (hasBodies(input.scene) && !bodies.empty() && bodies.size() <= largestUncrowded)
        paintMovingBodies(inFrame, input, run->method, bodies, now);
    if (input.style.editingAids)
        paintSecondPoint(inFrame, input, method);
    paintCornerLabels(inFrame, input, method, time, paintFailures(inFrame, input, bodies));
    paintAnnotations(inFrame, input, method);
    if (input.view.additions.probe)
        ProbeCard(input, method, inFrame.frame()).paint(inFrame);
}

} // namespace parasol
