#include "core/accuracy/cost.h"
#include "core/scene/method_names.h"
#include "ui/charts/method_labels.h"
#include "ui/edits/method_edits.h"
#include "ui/math/plain_text.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

std::optional<Scene> sceneToMeasure(const Scene& scene, const View& view) {
    std::optional<Scene> alone = selectedOrbitAlone(scene, view);
    if (alone)
        alone->start = scene.start;
    return alone;
}

JobFor<Cost> costJob(const StudyInput& input) {
    const std::optional<Scene> scene = sceneToMeasure(input.scene, input.view);
    return scene ? JobFor<Cost>(studyCost, *scene) : JobFor<Cost>();
}

const StudyOf<Cost> costStudy(costJob, {.activity = "Computing the cost",
                                        .priority = Study::Priority::Background,
                                        .pinning = Study::Pinning::WithSameVariables});

/// Not finite for a run that failed.
QPointF placeOf(const CostPoint& point) {
    return point.error ? QPointF(double(point.evaluations), *point.error) : QPointF(NAN, NAN);
}

std::vector<QPointF> placesOf(const CostLine& line) {
    std::vector<QPointF> places;
    std::ranges::transform(line.points, std::back_inserter(places), placeOf);
    return places;
}

std::span<const CostLine> linesOf(const Cost* cost) {
    return cost ? cost->lines : std::span<const CostLine>();
}

Panel costPanel(const Results& results) {
    Range work;
    Range error;
    bool anyFailed = false;
    for (const auto& cost : {results.of(costStudy), results.of(costStudy, Subject::Pinned)})
        for (const CostLine& line : linesOf(cost.get()))
            for (const CostPoint& point : line.points) {
                anyFailed = anyFailed || point.outcome.failed();
                if (point.error > 0 && point.evaluations > 0) {
                    work.include(double(point.evaluations));
                    error.include(*point.error);
                }
            }
    if (work.empty())
        work = {100, 10'000};
    return {.title = "the error against the work, as h falls",
            .x = {"evaluations", work.least / 1.4, work.most * 1.4, Scale::Log},
            .y = logAxis("distance to exact", error, 17),
            .grid = true,
            .remark = anyFailed ? "Runs that fail are left out." : "",
            .explanation = "Lower and further left is better. One evaluation is ∇H at one point, with α and A there, "
                           "or its derivative in one direction. A click on a mark takes its h."};
}

Chart costChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const Results& results = input->results;
    Chart chart{.scenery = {.style = style, .panels = {costPanel(results)}, .legendPlace = LegendPlace::Beside},
                .data = input};
    if (!style.editingAids)
        chart.scenery.panels.front().title.clear();
    if (pointCount(input->scene) == 0)
        chart.scenery.panels.front().remark = "There is no orbit to measure.";

    for (const CostLine& line : linesOf(results.of(costStudy, Subject::Pinned).get()))
        addMarkedLine(chart, 0, placesOf(line), pinnedPaneLine(style),
                      [&style](std::size_t) { return style.pinnedMark(0); });
    const std::vector<std::string> titles = methodTitles(input->scene);
    const std::span<const CostLine> lines = linesOf(results.of(costStudy).get());
    const Mark ring{Shape::Circle, 8, style.ink(), style.paper()};
    for (std::size_t i = 0; i < std::min(lines.size(), titles.size()); ++i)
        if (!lines[i].points.empty() && style.editingAids)
            addMarkedLine(chart, 0, {placeOf(lines[i].points.front())}, {}, [ring](std::size_t) { return ring; });
    for (std::size_t i = 0; i < titles.size(); ++i) {
        const Line stroke{style.colour(i), 1.5};
        const Mark mark = methodMark(i, style.colour(i));
        if (i < lines.size())
            addMarkedLine(chart, 0, placesOf(lines[i]), stroke, [mark](std::size_t) { return mark; });
        chart.scenery.legend.push_back(
            keyed(QString("method %1").arg(i), {QString::fromStdString(titles[i]), stroke, mark}));
    }
    if (style.editingAids)
        chart.scenery.legend.push_back({"at the present h", {}, Mark{ring.shape, 5.5, ring.rim, ring.fill}});
    if (results.of(costStudy, Subject::Pinned))
        chart.scenery.legend.push_back(pinnedEntry(*input, {"pinned", pinnedPaneLine(style), style.pinnedMark(0)}));
    return chart;
}

struct Hit {
    std::size_t method;
    CostPoint point;
};

std::optional<Hit> markAt(const Scene& scene, const Results& results, const PanePoint& pointer) {
    const std::span<const CostLine> lines = linesOf(results.of(costStudy).get());
    std::optional<Hit> nearest;
    double distance = 12;
    for (std::size_t i = 0; i < std::min(lines.size(), methodsOf(scene).size()); ++i)
        for (const CostPoint& point : lines[i].points)
            if (const QLineF gap(pointer.frame.toPixel(placeOf(point)), pointer.frame.toPixel(pointer.exact));
                point.error && gap.length() < distance) {
                distance = gap.length();
                nearest = {i, point};
            }
    return nearest;
}

QString describe(const ChartInput& input, const PanePoint& pointer) {
    const std::optional<Hit> hit = markAt(input.scene, input.results, pointer);
    if (!hit)
        return {};
    const Method method = methodsOf(input.scene).at(hit->method);
    return QString("%1, h = %2\n%3 evaluations, error %4")
        .arg(tex::plainTextOf(QString::fromStdString(method.title.empty() ? phraseFor(method) : method.title)),
             numberLabel(hit->point.h), QString::number(hit->point.evaluations),
             numberLabel(hit->point.error.value_or(NAN), 3));
}

void takePoint(Scene& scene, View& /*view*/, const Results& results, const PanePoint& pointer) {
    const std::optional<Hit> hit = markAt(scene, results, pointer);
    if (!hit)
        return;
    // Only this method moves, so that two can be set side by side at the same cost or the same error.
    Method method = methodsOf(scene).at(hit->method);
    if (hit->point.h != stepOf(scene, method))
        method.h = roundedToStep(hit->point.h, hit->point.h / 1000);
    replaceMethod(scene, hit->method, method);
}

Table costTable(const TableRequest& request) {
    const std::optional<Scene> scene = sceneToMeasure(request.scene, request.view);
    return selectedOrbitTable(request, scene ? studyCost(*scene, request.control) : Cost());
}

} // namespace

Pane costPane() {
    return {.name = {"cost"},
            .title = "Cost",
            .tooltip = "The largest distance to the exact solution against the evaluations that it took, as h falls",
            .heightPercent = 45,
            .needs = {.studies = {&costStudy}},
            .chart = costChart,
            .table = costTable,
            .tableRows = "A row for each method and h.",
            .takePoint = takePoint,
            .describe = describe};
}

} // namespace parasol
