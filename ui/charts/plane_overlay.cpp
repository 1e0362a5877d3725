#include "ui/charts/plane_overlay.h"

#include "ui/charts/annotations.h"
#include "ui/charts/bodies.h"
#include "ui/document/mesh_times.h"

#include <QPainterPath>

namespace parasol {
namespace {

/// Beyond this many points, marks of the usual size would hide the shape that they form.
constexpr std::size_t largestUncrowded = 60;

QPainterPath disc(QPointF centre, double radius) {
    QPainterPath path;
    path.addEllipse(centre, radius, radius);
    return path;
}

void paintRing(FramePainter& inFrame, QPointF centre, double radius, double width, const QColor& colour) {
    QPainterPath ring = disc(centre, radius);
    ring.addPath(disc(centre, radius - width));
    inFrame.fill(ring, colour);
}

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
            Mark mark = style.bullet(input.colourOfBody(body.index), step);
            mark.radius += crowded ? -0.6 : 1.8;
            inFrame.mark(inFrame.frame().toPixel(body.at(body.orbit->discrete, step)), mark);
        }
        if (crowded)
            continue;
        if (input.view.shows(Layer::Modified))
            paintHead(inFrame, body, body.orbit->modified, time, style.colour(input.colourOfBody(body.index)), 8.5,
                      style);
        if (input.view.shows(Layer::Exact))
            paintHead(inFrame, body, body.orbit->exact, time, style.ink(), 5, style);
    }
}

/// A disc whose size grows with the strength: full for a positive one, and hollow for a negative one.
/// Returns its radius.
double paintStrength(FramePainter& inFrame, QPointF centre, const ChartInput& input, std::size_t body) {
    const std::vector<double>& strengths = input.scene.system.strengths;
    const double strength = strengths[body];
    const PlotStyle& style = input.style;
    const QColor colour = style.colour(colourOf(input.view.colours, body));
    if (strengths.size() > largestUncrowded) {
        constexpr double dot = 2.6;
        const QColor faint = style.faded(colour, 0.5);
        inFrame.mark(centre, {Shape::Circle, dot, faint, strength > 0 ? faint : style.paper()});
        return dot;
    }
    const double largest = std::abs(std::ranges::max(strengths, {}, [](double value) { return std::abs(value); }));
    // A small figure has room for the sign alone, which the filling shows; and no number may come under a legend.
    const bool covered = !style.editingAids && input.view.additions.legend == LegendPlace::Inside;
    if (inFrame.frame().weights.marks < 0.8 || covered) {
        const double radius = 4.5 + 2.5 * std::sqrt(largest > 0 ? std::abs(strength) / largest : 0);
        inFrame.mark(centre, {Shape::Circle, radius, colour, strength > 0 ? colour : style.paper()});
        return radius;
    }
    const bool few = strengths.size() <= 12;
    const double radius =
        (few ? 8.5 : 4) + (few ? 3.5 : 2.5) * std::sqrt(largest > 0 ? std::abs(strength) / largest : 0);
    inFrame.mark(
        centre, {Shape::Circle, radius / inFrame.frame().weights.marks, colour, strength > 0 ? colour : style.paper()});
    if (!inFrame.frame().rect.adjusted(radius, radius, -radius, -radius).contains(centre))
        return radius;
    const QString sign = strength > 0 ? "+" : strength < 0 ? "−" : "";
    const QString size = numberLabel(std::abs(strength), 2);
    const QString text = few && size.size() <= 3 ? sign + size : sign;
    QFont font = style.font();
    font.setPixelSize(text.size() > 2 || !few ? 8 : 11);
    font.setBold(text.size() <= 2);
    inFrame.painter().setFont(font);
    inFrame.painter().setPen(strength > 0 ? style.paper() : style.ink());
    inFrame.painter().drawText(QRectF(centre, QSizeF()).adjusted(-20, -20, 20, 20), Qt::AlignCenter, text);
    return radius;
}

void paintMirror(FramePainter& inFrame, const PlotStyle& style) {
    const QRectF& rect = inFrame.frame().rect;
    const double y = inFrame.frame().toPixel({}).y();
    drawLine(inFrame, mirrorLine(style), {rect.left(), y}, {rect.right(), y});
}

void paintHandles(FramePainter& inFrame, const ChartInput& input) {
    const PlotStyle& style = input.style;
    const std::size_t count = pointCount(input.scene);
    for (std::size_t point = 0; point < count; ++point) {
        const QPointF centre = inFrame.frame().toPixel(handlePosition(input.scene, input.view, point));
        double radius = count > largestUncrowded ? 5 : 9;
        if (hasBodies(input.scene))
            radius = paintStrength(inFrame, centre, input, point);
        else if (style.editingAids)
            paintRing(inFrame, centre, radius, 2.2, style.colour(colourOf(input.view.colours, point)));
        if (style.editingAids && point == input.view.selected && count > 1)
            paintRing(inFrame, centre, radius + 3.2, 1.2, style.ink());
    }
    if (count == 0 && style.editingAids)
        paintNotice(inFrame,
                    input.view.mirror ? "Click to place a " + pointNoun(input.scene) +
                                            " and its mirror image.\nMirror in x axis, under Points, turns that off."
                    : hasBodies(input.scene) ? "Click to place a " + pointNoun(input.scene) + "."
                                             : "Click to start an orbit.",
                    style);
}

void paintFailures(FramePainter& inFrame, const ChartInput& input, const std::vector<Body>& bodies) {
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
    if (!first.isEmpty() && style.editingAids)
        inFrame.label(inFrame.frame().rect.bottomLeft(), Qt::AlignRight | Qt::AlignTop, first, style,
                      style.segmentColour());
}

} // namespace

void paintPlaneOverlay(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time) {
    const RuleRun* run = input.run(method);
    const std::vector<Body> bodies = bodiesOf(input.simulation(), run, input.view);
    if (input.view.mirror && input.style.editingAids)
        paintMirror(inFrame, input.style);
    paintHandles(inFrame, input);
    if (time && !bodies.empty())
        paintHeads(inFrame, input, run->method, bodies, *time);
    paintFailures(inFrame, input, bodies);
    paintAnnotations(inFrame, input, method);
}

} // namespace parasol
