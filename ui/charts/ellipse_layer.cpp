#include "ui/charts/ellipse_layer.h"

#include "ui/charts/body_marks.h"
#include "ui/edits/mesh_times.h"

#include <QPainter>
#include <QPainterPath>
#include <numbers>

namespace parasol {
namespace {

/// The circle is one on the page, whatever the scales of the axes. An ellipse that has outgrown its room is drawn
/// smaller, by a factor that stands beside it.
void paintEllipse(FramePainter& inFrame, QPointF centre, const State& growth, const Pose& pose,
                  const PlotStyle& style) {
    const Frame& frame = inFrame.frame();
    const double radius = 15 * frame.weights.marks;
    const double longest = std::max(3 * radius, std::min(frame.rect.width(), frame.rect.height()) / 5);
    const QPointF perPixel = frame.toData(centre + QPointF(0.5, 0.5)) - frame.toData(centre - QPointF(0.5, 0.5));
    const auto imageOf = [&](double angle) {
        const double x = radius * std::cos(angle) * perPixel.x();
        const double y = radius * std::sin(angle) * perPixel.y();
        const std::complex<double> image =
            pose.turn * std::complex(growth[0] * x + growth[1] * y, growth[2] * x + growth[3] * y);
        return QPointF(image.real() / perPixel.x(), image.imag() / perPixel.y());
    };
    constexpr int corners = 72;
    QPolygonF outline;
    double reach = 0;
    for (int i = 0; i <= corners; ++i) {
        outline << imageOf(2 * std::numbers::pi * i / corners);
        reach = std::max(reach, std::hypot(outline.back().x(), outline.back().y()));
    }
    if (!std::isfinite(reach) || !frame.rect.contains(centre))
        return;
    const double shrunk = std::max(1.0, reach / longest);
    for (QPointF& corner : outline)
        corner = centre + corner / shrunk;
    QPainterPath shape;
    shape.addPolygon(outline);
    QColor tint = ellipseLine(style).colour;
    tint.setAlphaF(0.16F);
    inFrame.fill(shape, tint);
    // A spoke shows the turning, which a round ellipse would hide.
    outline << centre;
    Stroke stroke;
    {
        Pen pen(inFrame, ellipseLine(style), stroke);
        for (const QPointF corner : outline)
            pen.lineTo(corner);
        pen.lift();
    }
    if (shrunk > 1.5 && style.editingAids)
        inFrame.label(centre + QPointF(14, -12), Qt::AlignRight | Qt::AlignTop,
                      "drawn at 1 : " + numberLabel(roundedToStep(shrunk, shrunk / 10)), style,
                      ellipseLine(style).colour);
}

} // namespace

Line ellipseLine(const PlotStyle& style) {
    return {mixed(style.segmentColour(), style.ink(), 0.2), 1.5};
}

void paintEllipses(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time) {
    constexpr int stations = 12;
    const Ellipses* ellipses = input.results.of(ellipsesStudy).get();
    const RuleRun* run = input.run(method);
    if (!ellipses || !run)
        return;
    const std::vector<Curve>& curves = ellipses->curves.at(counterpartIn(ellipses->scene, input.scene, method));
    const std::vector<Body> bodies = bodiesOf(input.simulation(), run, input);
    const double end = endTime(input.simulation()->scene, run->method);
    for (int station = 0; station < (time ? 1 : stations); ++station) {
        const double now = std::min(end, time.value_or(end * station / stations));
        for (std::size_t i = 0; i < curves.size() && ellipses->points[i] < bodies.size(); ++i) {
            const std::optional<QPointF> place = placeOf(bodies[ellipses->points[i]], input, run->method, now);
            if (const std::optional<State> growth = stateAt(curves[i], now); growth && place)
                paintEllipse(inFrame, inFrame.frame().toPixel(*place), *growth,
                             poseAt(input.results, input.scene, method, now), input.style);
        }
    }
}

std::optional<SecondPoint> secondPointOf(const ChartInput& input, std::size_t method, const Frame& frame) {
    const RuleRun* run = input.run(method);
    const Orbit* orbit = orbitOf(run, selectedOrbit(input.scene, input.view));
    if (!orbit || !orbit->discrete.has(1) || !offers(run->method, Capability::SecondPoint) ||
        pointCount(input.simulation()->scene) != pointCount(input.scene))
        return std::nullopt;
    const auto [x, y] = plottedVariables(input.scene, input.view, input.view.selected);
    const Body body{orbit, input.view.selected, x, y, planeWraps(input.scene, input.view), 0};
    SecondPoint point{frame.toPixel(body.at(orbit->discrete, 1)), {}};
    if (!frame.rect.contains(point.at))
        return std::nullopt;
    if (input.view.shows(Layer::Ellipse) || !input.scene.kick.empty()) {
        const QPointF start = frame.toPixel(body.at(orbit->discrete, 0));
        point.tag = point.at + QPointF(start.x() < frame.rect.center().x() ? 27 : -27,
                                       start.y() < frame.rect.bottom() - 50 ? 24 : -24);
    }
    return point;
}

void paintSecondPoint(FramePainter& inFrame, const ChartInput& input, std::size_t method) {
    const std::optional<SecondPoint> point = secondPointOf(input, method, inFrame.frame());
    if (!point || !point->tag)
        return;
    const PlotStyle& style = input.style;
    drawLine(inFrame, {style.ink(), 1}, point->at, *point->tag);
    inFrame.mark(point->at, {Shape::Diamond, 3.4, style.ink(), style.paper()});
    inFrame.mark(*point->tag, {Shape::Circle, 11, style.ink(), style.paper()});
    inFrame.painter().setFont(style.smallFont());
    inFrame.painter().setPen(style.ink());
    inFrame.painter().drawText(QRectF(*point->tag, QSizeF()).adjusted(-12, -14, 12, 11), Qt::AlignCenter, "q₁");
}

} // namespace parasol
