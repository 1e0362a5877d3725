#include "ui/charts/body_marks.h"

#include "ui/edits/mesh_times.h"

#include <QPainter>
#include <QPainterPath>

namespace parasol {
namespace {

/// Up to this many bodies have room for their numbers.
constexpr std::size_t mostNumbered = 12;

/// A small figure has room for the sign alone, which the filling shows; and no number may come under a legend.
bool hasRoomForWords(const FramePainter& inFrame, const ChartInput& input, std::size_t bodies) {
    const bool covered = !input.style.editingAids && input.view.additions.legend == LegendPlace::Inside;
    return inFrame.frame().weights.marks >= 0.8 && !covered && bodies <= mostNumbered;
}

/// It grows with the strength.
double radiusOf(const std::vector<double>& strengths, std::size_t body, bool withWords) {
    const double largest = std::abs(std::ranges::max(strengths, {}, [](double value) { return std::abs(value); }));
    const double share = std::sqrt(largest > 0 ? std::abs(strengths[body]) / largest : 0);
    return withWords ? 7.5 + 3 * share : strengths.size() <= mostNumbered ? 4.5 + 2.5 * share : 3 + 2 * share;
}

void paintWords(FramePainter& inFrame, QPointF centre, const QString& text, QFont font, int size,
                const QColor& colour) {
    if (!inFrame.frame().rect.adjusted(8, 8, -8, -8).contains(centre))
        return;
    font.setPixelSize(size);
    inFrame.painter().setFont(font);
    inFrame.painter().setPen(colour);
    inFrame.painter().drawText(QRectF(centre, QSizeF()).adjusted(-20, -20, 20, 20), Qt::AlignCenter, text);
}

/// About the origin. Bodies that lie on each other leave only the topmost number to be read, so it is a shape and no
/// text. Each is kept, since a font takes long to give an outline.
const QPainterPath& outlineOfNumber(std::size_t number, const PlotStyle& style) {
    thread_local std::map<std::pair<QString, std::size_t>, QPainterPath> outlines;
    QPainterPath& outline = outlines[{style.family, number}];
    if (outline.isEmpty()) {
        QFont bold = style.font();
        bold.setBold(true);
        bold.setHintingPreference(QFont::PreferNoHinting);
        bold.setPixelSize(number < 10 ? 12 : 10);
        outline.addText({}, bold, QString::number(number));
        outline.translate(-outline.boundingRect().center());
    }
    return outline;
}

} // namespace

double paintStartOfBody(FramePainter& inFrame, QPointF centre, const ChartInput& input, std::size_t body) {
    const std::vector<double>& strengths = input.scene.system.strengths;
    const PlotStyle& style = input.style;
    const bool worded = hasRoomForWords(inFrame, input, strengths.size());
    const double radius = strengths.size() > largestUncrowded ? 2.6 : radiusOf(strengths, body, worded);
    const QColor colour = style.colour(colourOf(input.view.colours, body));
    inFrame.mark(centre, {Shape::Circle, radius, style.faded(colour, 0.5),
                          strengths[body] > 0 ? style.faded(colour, 0.25) : style.paper()});
    // In a figure the moving disc may lie over it.
    if (const QString size = numberLabel(std::abs(strengths[body]), 2); worded && style.editingAids && size.size() <= 3)
        paintWords(inFrame, centre, (strengths[body] > 0 ? "+" : "−") + size, style.font(), size.size() > 1 ? 7 : 9,
                   style.faded(style.ink(), 0.65));
    return radius;
}

std::optional<QPointF> placeOf(const Body& body, const ChartInput& input, const Method& method, double time) {
    const Scene& scene = input.simulation()->scene;
    const double own = std::min(time, endTime(scene, method));
    const auto on = [&](const Curve& curve) -> std::optional<QPointF> {
        if (curve.knots.empty() || own > curve.knotTime(curve.knots.size() - 1) * (1 + 1e-9))
            return std::nullopt;
        return body.shown(body.on(curve, curve.knotBefore(own), own));
    };
    if (const std::optional<QPointF> place =
            input.view.shows(Layer::Modified) ? on(body.orbit->modified) : std::nullopt)
        return place;
    if (const std::size_t step = stepAt(scene, method, own);
        body.orbit->discrete.has(step) && (input.view.shows(Layer::Bullets) || !input.view.shows(Layer::Exact)))
        return body.at(body.orbit->discrete, step);
    return input.view.shows(Layer::Exact) ? on(body.orbit->exact) : std::nullopt;
}

std::optional<QPointF> placeOfDisc(const Body& body, const ChartInput& input, const Method& method, double time) {
    const View& view = input.view;
    if (view.shows(Layer::Exact) && !view.shows(Layer::Modified) && !view.shows(Layer::Bullets) &&
        !view.shows(Layer::Segments))
        return placeOf(body, input, method, time);
    const Scene& scene = input.simulation()->scene;
    const Track& points = body.orbit->discrete;
    const double own = std::min(time, endTime(scene, method));
    const std::size_t step = stepAt(scene, method, own);
    if (!points.has(step + 1)) {
        const bool known = points.has(step) || (points.outcome.failed() && !points.rows.empty());
        return known ? std::optional(body.at(points, points.endStep() - 1)) : std::nullopt;
    }
    const double share = std::clamp(own / stepOf(scene, method) - double(step), 0.0, 1.0);
    const auto onChord = [&](const Track& track) {
        return (1 - share) * body.at(track, step) + share * body.at(track, step + 1);
    };
    // Between two steps it bends as the modified curve does, so that it cuts no corners.
    const Curve& curve = body.orbit->modified;
    if (curve.knots.empty() || !curve.mesh.has(step + 1))
        return onChord(points);
    return onChord(points) + body.on(curve, curve.knotBefore(own), own) - onChord(curve.mesh);
}

void paintMovingBody(FramePainter& inFrame, QPointF centre, const ChartInput& input, std::size_t body) {
    const std::vector<double>& strengths = input.simulation()->scene.system.strengths;
    const PlotStyle& style = input.style;
    const bool worded = hasRoomForWords(inFrame, input, strengths.size());
    const bool positive = strengths[body] > 0;
    const double radius = radiusOf(strengths, body, worded);
    const QColor colour = style.colour(input.colourOfBody(body));
    const QColor fill = positive ? colour : style.paper();
    inFrame.mark(centre, {Shape::Circle, radius + 1, style.paper(), style.paper()});
    inFrame.mark(centre, {Shape::Circle, radius, colour, colour});
    if (!positive)
        inFrame.mark(centre, {Shape::Circle, 0.76 * radius, fill, fill});
    if (!worded)
        return;
    inFrame.fill(outlineOfNumber(body + 1, style).translated(centre),
                 qGray(fill.rgb()) > 140 ? QColor(0x202020U) : QColor(Qt::white));
    const QPointF badge = centre + inFrame.frame().weights.marks * radius * QPointF(0.85, -0.85);
    inFrame.mark(badge, {Shape::Circle, 5, colour, style.paper()});
    const Line stroke{style.ink(), 1.2};
    drawLine(inFrame, stroke, badge - QPointF(2.2, 0), badge + QPointF(2.2, 0));
    if (positive)
        drawLine(inFrame, stroke, badge - QPointF(0, 2.2), badge + QPointF(0, 2.2));
}

Mark tracerMark(const PlotStyle& style) {
    const QColor colour = style.faded(style.ink(), 0.72);
    return {Shape::Circle, 1.7, colour, colour};
}

void paintTracers(FramePainter& inFrame, const ChartInput& input, std::size_t method, double time) {
    const Frame& frame = inFrame.frame();
    const QColor faint = input.style.faded(input.style.ink(), 0.16);
    for (const auto& [x, y] : input.view.additions.tracers)
        inFrame.mark(frame.toPixel({x, y}), {Shape::Circle, 1.5, faint, faint});
    const Tracers* tracers = input.results.of(tracersStudy).get();
    if (!tracers)
        return;
    const std::size_t own = counterpartIn(tracers->scene, input.scene, method);
    time = std::min(time, endTime(tracers->scene, methodsOf(tracers->scene).at(own)));
    const Pose pose = poseAt(input.results, input.scene, method, time);
    const Mark mark = tracerMark(input.style);
    for (const Curve& path : tracers->paths.at(own))
        if (const std::optional<State> at = stateAt(path, time)) {
            const std::complex<double> place = pose.place({at->at(0), at->at(1)});
            inFrame.mark(frame.toPixel({place.real(), place.imag()}), mark);
        }
}

} // namespace parasol
