#include "core/accuracy/convergence.h"
#include "core/scene/limits.h"
#include "core/scene/method_names.h"
#include "ui/charts/method_labels.h"
#include "ui/edits/mesh_times.h"
#include "ui/edits/method_edits.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

JobFor<Convergence> convergenceJob(const StudyInput& input) {
    const std::optional<Scene> scene = selectedOrbitAlone(input.scene, input.view);
    return scene ? JobFor<Convergence>(studyConvergence, *scene, OrderSweep::AllOrders) : JobFor<Convergence>();
}

const StudyOf<Convergence> convergenceStudy(convergenceJob, {.activity = "Computing the convergence",
                                                             .priority = Study::Priority::Background,
                                                             .pinning = Study::Pinning::WithSameVariables});

using Lines = std::vector<ConvergenceLine>;

const Convergence& orNothing(const Convergence* convergence) {
    static const Convergence nothing;
    return convergence ? *convergence : nothing;
}

Axis errorAxis(const Lines& lines, const Lines& pinned) {
    Range range;
    for (const Lines* each : {&lines, &pinned})
        for (const ConvergenceLine& line : *each)
            for (const ConvergencePoint& point : line.points)
                if (point.error > 0)
                    range.include(*point.error);
    return logAxis("largest error", range, 17);
}

std::vector<QPointF> againstStep(const ConvergenceLine& line) {
    std::vector<QPointF> points;
    points.reserve(line.points.size());
    for (const ConvergencePoint& point : line.points)
        points.emplace_back(point.h, point.error.value_or(NAN));
    return points;
}

std::vector<QPointF> againstOrder(const Convergence& convergence, std::size_t method) {
    std::vector<QPointF> points;
    for (const ConvergenceLine& line : convergence.atPresentStep)
        if (line.index == method)
            points.emplace_back(line.order, line.points.front().error.value_or(NAN));
    return points;
}

/// One slope for each method: "none" where no stretch follows a power of h, and a dash where it lacks this order.
QString slopesOf(const Convergence& convergence, int order, std::size_t methods) {
    QStringList slopes(qsizetype(methods), "–");
    for (const ConvergenceLine& line : convergence.lines)
        if (line.order == order && line.index < methods)
            slopes[qsizetype(line.index)] = line.slope             ? QString::number(*line.slope, 'f', 2)
                                            : convergence.finished ? "none"
                                                                   : "…";
    return slopes.join(", ");
}

/// Whether one of the method's lines lies on that of the order before it.
bool hidesLine(const Convergence& convergence, std::size_t method) {
    const auto coincide = [method](const ConvergenceLine& a, const ConvergenceLine& b) {
        if (a.index != method || b.index != method || a.points.empty() || b.points.empty())
            return false;
        return std::abs(a.points.front().error.value_or(NAN) / b.points.front().error.value_or(NAN) - 1) < 1e-3;
    };
    return std::ranges::adjacent_find(convergence.lines, coincide) != convergence.lines.end();
}

/// Where a higher order does not give a steeper line.
void explainSlopes(Panel& panel, const Method& method, bool sharesLine) {
    if (!offers(method, Capability::OwnModifiedEquation)) {
        panel.remark = "No order helps";
        panel.explanation = "A filtered method's modified curve is that of the plain rule. It leaves out the filter's "
                            "damping, so a higher order comes no closer.";
    } else if (sharesLine) {
        panel.remark = "Some orders share a line";
        panel.explanation = "An order adds nothing if the modified equation has no term in that power of h. A method "
                            "of order 4 has none below h⁴, and a symmetric method has no odd powers.";
    }
}

void addPanels(Scenery& scenery, const ChartInput& input) {
    const Convergence& own = orNothing(input.results.of(convergenceStudy).get());
    const Convergence& pinned = orNothing(input.results.of(convergenceStudy, Subject::Pinned).get());
    Range steps{finestStep(input.scene), coarsestStep(input.scene)};
    const QString title = steps.least == steps.most ? "at h = " + numberLabel(steps.most) : "at each one's h";
    if (const Scene* pinnedScene = comparablePinnedScene(input.scene, input.view))
        steps.include(Range{finestStep(*pinnedScene), coarsestStep(*pinnedScene)});
    scenery.panels = methodPanels(input.scene, {"h", steps.least / 19, steps.most * 1.2, Scale::Log},
                                  errorAxis(own.lines, pinned.lines));
    const std::vector<Method> methods = methodsOf(input.scene);
    for (std::size_t i = 0; i < methods.size(); ++i)
        explainSlopes(scenery.panels[i], methods[i], input.style.editingAids && hidesLine(own, i));
    scenery.panels.push_back(
        {title, {"order", -1, limits::order + 1}, errorAxis(own.atPresentStep, pinned.atPresentStep)});
    scenery.panels.back().isOptional = true;
    for (Panel& panel : scenery.panels)
        panel.grid = true;
}

void addPinned(Chart& chart, const ChartInput& input) {
    const Scene* pinnedScene = comparablePinnedScene(input.scene, input.view);
    if (!pinnedScene || !input.results.of(convergenceStudy, Subject::Pinned))
        return;
    const Convergence& pinned = *input.results.of(convergenceStudy, Subject::Pinned);
    const Line stroke = pinnedPaneLine(input.style);
    const auto markAt = [mark = input.style.pinnedMark(0)](std::size_t) { return mark; };
    const std::size_t methods = methodsOf(input.scene).size();
    for (std::size_t panel = 0; panel < methods; ++panel) {
        const std::size_t counterpart = counterpartIn(*pinnedScene, input.scene, panel);
        for (const ConvergenceLine& line : pinned.lines)
            if (line.index == counterpart)
                addMarkedLine(chart, panel, againstStep(line), stroke, markAt);
        addMarkedLine(chart, methods, againstOrder(pinned, counterpart), stroke, markAt);
    }
    chart.scenery.legend.push_back(pinnedEntry(input, {"pinned", stroke, markAt(0)}));
}

Chart convergenceChart(const SharedInput& input) {
    const Convergence& convergence = orNothing(input->results.of(convergenceStudy).get());
    const PlotStyle& style = input->style;
    const std::vector<std::string> titles = methodTitles(input->scene);
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    Scenery& scenery = chart.scenery;
    addPanels(scenery, *input);
    addPinned(chart, *input);

    const auto colourOfOrder = [step = orderStep(methodsOf(input->scene))](int order) {
        return std::size_t(order / step);
    };
    std::set<int> orders;
    for (const ConvergenceLine& line : convergence.lines) {
        if (line.index >= titles.size())
            continue;
        const std::size_t colour = colourOfOrder(line.order);
        addMarkedLine(
            chart, line.index, againstStep(line), {style.colour(colour), 1.5},
            [&line, &style, colour](std::size_t i) { return style.bullet(colour, line.points[i].fitted ? 0 : 1); });
        orders.insert(line.order);
    }
    for (const int order : orders)
        scenery.legend.push_back(
            keyed(QString("order %1").arg(order),
                  {QString("order %1: slope %2").arg(order).arg(slopesOf(convergence, order, titles.size())),
                   Line{style.colour(colourOfOrder(order)), 1.5}, style.bullet(colourOfOrder(order), 0)}));
    const auto leavesOut = [](const ConvergenceLine& line) {
        return std::ranges::any_of(line.points,
                                   [](const ConvergencePoint& point) { return point.error && !point.fitted; });
    };
    if (style.editingAids || std::ranges::any_of(convergence.lines, leavesOut))
        scenery.legend.push_back({"not in the fit", {}, Mark{Shape::Circle, 3.9, style.ink(), style.paper()}});

    for (std::size_t method = 0; method < titles.size(); ++method) {
        const Line stroke{style.faded(style.ink(), 0.5), 1};
        const Mark mark = methodMark(method, style.ink());
        addMarkedLine(chart, titles.size(), againstOrder(convergence, method), stroke,
                      [mark](std::size_t) { return mark; });
        scenery.legend.push_back(
            keyed(QString("method %1").arg(method), {QString::fromStdString(titles[method]), stroke, mark, {}, true}));
    }
    return chart;
}

Table convergenceTable(const TableRequest& request) {
    const std::optional<Scene> scene = selectedOrbitAlone(request.scene, request.view);
    return selectedOrbitTable(request,
                              scene ? studyConvergence(*scene, OrderSweep::None, request.control) : Convergence());
}

void takePoint(Scene& scene, View& /*view*/, const Results& /*results*/, const PanePoint& point) {
    const int step = orderStep(methodsOf(scene));
    if (point.panel < methodsOf(scene).size())
        scene = withAxisValue(scene, "h", roundedToStep(point.exact.x(), point.exact.x() / 100), point.panel);
    else
        scene.order = std::clamp(step * qRound(point.exact.x() / step), 0, limits::order);
}

} // namespace

Pane convergencePane() {
    return {.name = {"convergence"},
            .title = "Convergence",
            .tooltip = "The largest distance from the discrete to the modified solution, against h and the order",
            .needs = {.studies = {&convergenceStudy}},
            .chart = convergenceChart,
            .table = convergenceTable,
            .tableRows = "A row for each method, order and h.",
            .takePoint = takePoint};
}

} // namespace parasol
