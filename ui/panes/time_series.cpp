#include "ui/charts/time_chart.h"
#include "ui/charts/variable_axes.h"
#include "ui/panes/pane.h"
#include "ui/view/angles.h"

namespace parasol {
namespace {

Chart timeSeriesChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    TimeChart plot(input);
    const std::size_t variable = input->view.seriesVariable;
    const std::size_t colour = input->colourOfBody(hasBodies(input->scene) ? variable / 2 : plot.selected);
    const std::vector<Range> ranges = plot.extents(plot.selected).variables;
    const Range reached = variable < ranges.size() ? ranges[variable] : Range();
    const Range range = reached.padded(0.1);
    const Wraps wraps{.y = wrapOf(input->scene, input->view, variable)};
    const Range shown = reached.shownWith(wraps.y).padded(0.1);
    plot.addPanels(variableAxis(input->scene, input->view, mapAxisNames(input->scene.system).at(variable), shown.least,
                                shown.most),
                   true);

    const Line zigzag{style.segmentColour(), 1};
    const Line modified{style.colour(colour), 2};
    std::array marks{style.bullet(colour, 0), style.bullet(colour, 1)};
    marks[0].radius = marks[1].radius = 2.8;
    const Axis& time = plot.chart.scenery.panels.front().x;
    // A run that has blown up leaps from far below to far above, and lines between its steps would fill the plot.
    const auto addPoints = [&](const Series& series, const Line& line, bool onlyInRange) {
        const auto pointAt = [=](std::size_t step) {
            const double value = series.orbit->discrete.at(step)[variable];
            return QPointF(double(step) * series.h, onlyInRange && !range.holds(value) ? NAN : value);
        };
        plot.add(series, joinedTrace(0, series.orbit->discrete.endStep(), pointAt, line, wraps));
    };
    for (const Series& series : plot.pinnedSeries())
        addPoints(series, pinnedPaneLine(style), true);
    for (const Series& series : plot.series(plot.selected)) {
        const Orbit* orbit = series.orbit;
        for (const auto& [curve, line] :
             {std::pair(&orbit->modified, modified), std::pair(&orbit->exact, style.exactLine())}) {
            const auto pointAt = [own = curve, variable](std::size_t knot, double t) {
                return QPointF(t, own->valueAfter(knot, t, variable));
            };
            plot.add(series, curveTrace(*curve, series.h, pointAt, line, wraps));
        }
        addPoints(series, zigzag, input->blownUp(series.panel, plot.selected));

        // Bullets that are closer than their own width would hide the zigzag.
        const double mostBullets = std::min(200.0, 400.0 / double(plot.methods.size()));
        const auto pointAt = [series, variable, wraps](std::size_t step) {
            return wrapped({double(step) * series.h, series.orbit->discrete.at(step)[variable]}, wraps);
        };
        if (time.to - time.from < mostBullets * series.h)
            plot.add(series, markTrace(0, orbit->discrete.endStep(), pointAt,
                                       [marks](std::size_t step) { return marks[step % 2]; }));
    }
    plot.addLegend({{"discrete", zigzag, marks[0]}, {"exact", style.exactLine()}, {"modified", modified}});
    return std::move(plot.chart);
}

PaneOption variableOption() {
    return {.name = "series",
            .tooltip = "The variable that is plotted against time.",
            .items = [](const Scene& scene) { return listOf(variableNames(scene.system)); },
            .current = [](const Scene&, const View& view) { return int(view.seriesVariable); },
            .choose = [](const Scene&, View& view, int index) { view.seriesVariable = std::size_t(index); }};
}

} // namespace

Pane timeSeriesPane() {
    return {.name = {"time-series"},
            .title = "Time series",
            .tooltip = "One variable against time",
            .needs = {.curves = true},
            .chart = timeSeriesChart,
            .options = {variableOption()},
            .againstTime = true};
}

} // namespace parasol
