#include "ui/canvases/plane_hits.h"

#include "ui/charts/body_marks.h"
#include "ui/charts/phase_portrait_layer.h"

namespace parasol {

std::optional<std::size_t> startAt(const Spot& spot, const Scene& scene, const View& view) {
    std::optional<std::size_t> nearest;
    double distance = 13;
    for (std::size_t point = 0; point < pointCount(scene); ++point) {
        const QPointF handle = spot.frame.toPixel(handlePosition(scene, view, point));
        if (const double own = QLineF(handle, spot.pixel).length(); own <= distance) {
            distance = own;
            nearest = point;
        }
    }
    return nearest;
}

std::optional<Bullet> bulletAt(const Spot& spot, const ChartInput& shown, double time) {
    // In a longer run the newest bullets lie on top, so only those are searched.
    constexpr std::size_t mostSearched = 60'000;
    const RuleRun* run = shown.run(spot.panel);
    const std::vector<Body> bodies = bodiesOf(shown.simulation(), run, shown);
    if (bodies.empty() || !shown.view.shows(Layer::Bullets))
        return std::nullopt;
    const std::size_t end = stepAt(shown.simulation()->scene, run->method, time) + 1;
    const auto trail = std::size_t(std::llround(double(shown.view.trail) * coarsestStep(shown.scene) / run->h));
    const std::size_t count = std::min(trail > 0 ? trail + 1 : end, mostSearched / bodies.size() + 1);
    std::optional<Bullet> nearest;
    double distance = 9;
    for (const Body& body : bodies)
        for (std::size_t step = end - std::min(end, count); step < std::min(end, body.orbit->discrete.endStep());
             ++step)
            if (const double own =
                    (spot.frame.toPixel(body.at(body.orbit->discrete, step)) - spot.pixel).manhattanLength();
                own <= distance) {
                distance = own;
                nearest = {body.index, step, body.unwrapped(body.orbit->discrete, step)};
            }
    return nearest;
}

std::optional<std::size_t> movingBodyAt(const Spot& spot, const ChartInput& shown, double time) {
    const RuleRun* run = shown.run(spot.panel);
    if (!run || !hasBodies(shown.scene) || pointCount(shown.simulation()->scene) != pointCount(shown.scene) ||
        pointCount(shown.scene) > largestUncrowded)
        return std::nullopt;
    std::optional<std::size_t> topmost;
    for (const Body& body : bodiesOf(shown.simulation(), run, shown))
        if (const std::optional<QPointF> place = placeOfDisc(body, shown, run->method, time);
            place && QLineF(spot.frame.toPixel(*place), spot.pixel).length() <= 10)
            topmost = body.index;
    return topmost;
}

QString readoutAt(const Spot& spot, const ChartInput& shown, double time) {
    const Scene& scene = shown.scene;
    const auto named = [&](QPointF place, int digits) {
        const QPointF point = place - shown.results.origin;
        return QString("%1 = %2, %3 = %4")
            .arg(spot.frame.x.label, numberLabel(point.x(), digits), spot.frame.y.label,
                 numberLabel(point.y(), digits));
    };
    const auto nameOfPoint = [&](std::size_t point) { return QString("%1 %2").arg(pointNoun(scene)).arg(point + 1); };
    const auto strengthOf = [&](std::size_t point) {
        return hasBodies(scene) ? ", strength " + numberLabel(scene.system.strengths.at(point)) : QString();
    };
    if (const std::optional<std::size_t> start = startAt(spot, scene, shown.view))
        return "start of " + nameOfPoint(*start) + strengthOf(*start) + u'\n' +
               named(pointPosition(scene, shown.view, *start), 6) +
               (hasBodies(scene) ? "\nThe wheel sets the strength." : "");
    if (const std::optional<std::size_t> body = movingBodyAt(spot, shown, time))
        return nameOfPoint(*body) + strengthOf(*body);
    if (const std::optional<Bullet> bullet = bulletAt(spot, shown, time))
        return nameOfPoint(bullet->point) +
               QString(", step %1, t = %2\n")
                   .arg(bullet->step)
                   .arg(numberLabel(double(bullet->step) * shown.run(spot.panel)->h, 8)) +
               named(bullet->position, 8);
    if (const std::optional<Equilibrium> rest = equilibriumAt(shown, spot.frame, spot.pixel))
        return QString::fromUtf8(nameOf(rest->kind)) + ", H = " + numberLabel(rest->energy, 8) + u'\n' +
               named({rest->at[0], rest->at[1]}, 8);
    const QString value = shown.results.of(planeMapStudy)
                              ? shown.results.of(planeMapStudy)->describe(scene, spot.panel, spot.data())
                              : "";
    return value.isEmpty() ? value : value + u'\n' + named(spot.rounded(), shown.results.origin.isNull() ? 12 : 4);
}

} // namespace parasol
