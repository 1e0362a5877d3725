#include "ui/charts/method_labels.h"
#include "ui/charts/time_chart.h"
#include "ui/panes/pane.h"
#include "ui/studies/blob_study.h"

namespace parasol {
namespace {

std::string whatIsMissing(const Scene& scene, const View& view) {
    if (std::string why = whyNoBlob(scene.system); !why.empty() || view.additions.blob)
        return why;
    return "there is no blob yet; drop one in the window with Edit → Drop a Blob, or give --blob X,Y,RADIUS";
}

Axis areaAxis(Range range) {
    const QString label = "area / first area";
    // The area is known to about six digits, and an axis that showed more would show only rounding.
    range.include(Range{1 - 1e-4, 1 + 1e-4});
    if (range.least > 0 && range.most > 100 * range.least)
        return logAxis(label, range, 17);
    range = range.padded(0.1);
    return {label, range.least, range.most};
}

/// Of the result, what goes with each method of the scene.
std::vector<std::pair<Series, const Track*>> areasIn(const BlobResult* result,
                                                     std::vector<BlobImages> BlobStudy::*images, const TimeChart& plot,
                                                     const Scene& scene) {
    std::vector<std::pair<Series, const Track*>> areas;
    for (std::size_t method = 0; result && method < plot.methods.size(); ++method) {
        const std::size_t own = counterpartIn(result->scene, scene, method);
        const double h = stepOf(result->scene, methodsOf(result->scene).at(own));
        areas.emplace_back(Series{method, plot.panelOf(method), nullptr, h}, &(result->*images).at(own).area);
    }
    return areas;
}

auto valuesOf(const Track* area) {
    return [area](std::size_t step) { return area->at(step)[0]; };
}

Chart areaChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const Scene& scene = input->scene;
    if (!blobOf(scene, input->view)) {
        Chart empty{.scenery = {.style = style, .panels = {{{}, {"t", 0, scene.duration}, areaAxis({0, 2})}}}};
        const std::string why = whyNoBlob(scene.system);
        addNotice(empty.scenery, why.empty() ? "there is no blob yet; press O, and click in the plane" : why);
        return empty;
    }
    const BlobResult* result = input->results.of(blobStudy).get();
    const BlobResult* pinned = input->results.of(blobStudy, Subject::Pinned).get();
    Range range;
    for (const BlobResult* each : {result, pinned})
        range.include(each ? each->area : Range());
    TimeChart plot(input);
    plot.addPanels(areaAxis(range), false);
    for (const auto& [series, area] : areasIn(pinned, &BlobStudy::discrete, plot, scene))
        plot.addLine(series, *area, pinnedPaneLine(style), valuesOf(area));
    const Line discrete{style.colour(0), plot.shared ? 1.5 : 2};
    for (const auto& [series, area] : areasIn(result, &BlobStudy::discrete, plot, scene)) {
        plot.addLine(series, *area, plot.lineFor(series, discrete), valuesOf(area));
        plot.markMethod(series, *area, valuesOf(area));
        if (area->outcome.failed())
            plot.remark(series.method, "The blob ends early",
                        sentenceOf(result->discrete.at(counterpartIn(result->scene, scene, series.method)).whyItEnds));
    }
    for (const auto& [series, area] : areasIn(result, &BlobStudy::exact, plot, scene))
        if (!plot.shared || series.method == 0)
            plot.addLine(series, *area, style.exactLine(), valuesOf(area));
    std::vector<LegendEntry> legend{{"exact", style.exactLine()}};
    if (!plot.shared)
        legend.insert(legend.begin(), {"discrete", discrete});
    plot.addLegend(legend);
    // The chart has an entry for a pinned orbit, but a blob needs none.
    if (pinned && plot.pinnedSeries().empty())
        plot.chart.scenery.legend.push_back(pinnedEntry(*input, {"pinned", pinnedPaneLine(style)}));
    if (result)
        plot.chart.scenery.notices << listOf(result->endings);
    return std::move(plot.chart);
}

Table areaTable(const TableRequest& request) {
    if (const std::string missing = whatIsMissing(request.scene, request.view); !missing.empty())
        throw InputError({"--plot", missing});
    const BlobStudy study =
        studyBlob(request.scene, request.view.additions.blob.value(), BlobParts::Areas, request.control);
    return {.write = [study](const TextSink& sink) { writeCsv(study, sink); }, .omissions = endingsOf(study)};
}

} // namespace

Pane areaPane() {
    return {.name = {"area"},
            .title = "Area",
            .tooltip = "The area of the blob over its first value. The exact flow keeps it, and so does a symplectic "
                       "method.",
            .needs = {.studies = {&blobStudy}},
            .chart = areaChart,
            .table = areaTable,
            .tableRows = "A row for each method and step.",
            .againstTime = true,
            .whatIsMissing = whatIsMissing};
}

} // namespace parasol
