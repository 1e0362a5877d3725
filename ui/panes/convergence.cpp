#include "core/scene/limits.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

void addPoints(Chart& chart, std::size_t panel, const std::vector<QPointF>& points, const Line& line,
               std::function<Mark(std::size_t)> markAt) {
    const auto pointAt = [points](std::size_t i) { return points[i]; };
    for (Trace trace :
         {joinedTrace(0, points.size(), pointAt, line), markTrace(0, points.size(), pointAt, std::move(markAt))}) {
        trace.panel = panel;
        chart.traces.push_back(std::move(trace));
    }
}

Axis errorAxis(const std::vector<ConvergenceLine>& lines) {
    Range range;
    for (const ConvergenceLine& line : lines)
        for (const ConvergencePoint& point : line.points)
            if (point.error > 0)
                range.include(*point.error);
    return logAxis("largest error", range, 17);
}

/// One slope for each method, and a dash where no stretch follows a power of h.
QString slopesOf(const Convergence& convergence, int order) {
    QStringList slopes;
    for (const ConvergenceLine& line : convergence.lines)
        if (line.order == order)
            slopes << (line.slope ? QString::number(*line.slope, 'f', 2) : convergence.finished ? "none" : "…");
    return slopes.join(", ");
}

Chart convergenceChart(const SharedInput& input) {
    static const Convergence nothing;
    const Convergence& convergence = input->results.convergence ? *input->results.convergence : nothing;
    const PlotStyle& style = input->style;
    const std::vector<Method> methods = methodsOf(input->scene);
    const double h = input->scene.h;
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    Scenery& scenery = chart.scenery;
    for (const Method& method : methods)
        scenery.panels.push_back({.title = methodLabel(method),
                                  .x = {"h", h / 19, h * 1.2, Scale::Log},
                                  .y = errorAxis(convergence.lines),
                                  .grid = true});
    scenery.panels.push_back({.title = "at h = " + numberLabel(h),
                              .x = {"order", -1, limits::order + 1},
                              .y = errorAxis(convergence.atPresentStep),
                              .grid = true});

    for (const ConvergenceLine& line : convergence.lines) {
        const auto panel = std::size_t(std::ranges::find(methods, line.method) - methods.begin());
        if (panel == methods.size())
            continue;
        const auto index = std::size_t(line.order / 2);
        std::vector<QPointF> points;
        points.reserve(line.points.size());
        for (const ConvergencePoint& point : line.points)
            points.emplace_back(point.h, point.error.value_or(NAN));
        const Line stroke{style.colour(index), 1.5};
        addPoints(chart, panel, points, stroke,
                  [&line, &style, index](std::size_t i) { return style.bullet(index, line.points[i].fitted ? 0 : 1); });
        if (panel == 0)
            scenery.legend.push_back(
                {QString("order %1: slope %2").arg(line.order).arg(slopesOf(convergence, line.order)), stroke,
                 style.bullet(index, 0)});
    }
    scenery.legend.push_back({"not in the fit", {}, Mark{Shape::Circle, 3.9, style.ink(), style.paper()}});
    for (const Method& method : methods) {
        std::vector<QPointF> points;
        for (const ConvergenceLine& line : convergence.atPresentStep)
            if (line.method == method)
                points.emplace_back(line.order, line.points.front().error.value_or(NAN));
        const Line stroke{style.faded(style.ink(), 0.5), 1};
        const Mark mark = methodMark(method, style.ink());
        addPoints(chart, methods.size(), points, stroke, [mark](std::size_t) { return mark; });
        scenery.legend.push_back({methodLabel(method), stroke, mark});
    }
    return chart;
}

Table convergenceTable(const TableRequest& request) {
    const std::optional<Scene> job = convergenceJob(request.scene, request.view, {.convergence = true});
    const Convergence convergence = job ? studyConvergence(*job, OrderSweep::None, request.control) : Convergence();
    std::vector<Failure> failures = failuresOf(convergence);
    for (Failure& failure : failures)
        failure.orbit = selectedOrbit(request.scene, request.view);
    return {[convergence](const TextSink& sink) { writeCsv(convergence, sink); }, failures};
}

void takePoint(Scene& scene, View& /*view*/, const Results& /*results*/, const PanePoint& point) {
    if (point.panel < methodsOf(scene).size())
        scene.h = roundedToStep(point.exact.x(), point.exact.x() / 100);
    else
        scene.order = std::clamp(2 * qRound(point.exact.x() / 2), 0, limits::order);
}

} // namespace

Pane convergencePane() {
    return {.name = {"convergence"},
            .title = "Convergence",
            .tooltip = "The largest distance from the discrete to the modified solution, against h and the order",
            .needs = {.convergence = true},
            .chart = convergenceChart,
            .table = convergenceTable,
            .tableRows = "A row for each rule, order and h.",
            .takePoint = takePoint};
}

} // namespace parasol
