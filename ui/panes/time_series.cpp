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

    const Line zigzag{style.segmentColour(), plot.shared ? 1.3 : 1};
    const Line modified = plot.shared ? Line{{}, 1.3, Dash::Dotted} : Line{style.colour(colour), 2};
    const auto bullet = [&](std::size_t parity) {
        Mark mark = style.bullet(colour, parity);
        mark.radius = 2.8;
        return mark;
    };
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
    const auto addCurve = [&](const Series& series, const Curve& curve, const Line& line) {
        const auto pointAt = [&curve, variable](std::size_t knot, double t) {
            return QPointF(t, curve.valueAfter(knot, t, variable));
        };
        plot.add(series, curveTrace(curve, series.h, pointAt, line, wraps));
    };
    for (const Series& series : plot.series(plot.selected)) {
        const Orbit* orbit = series.orbit;
        addCurve(series, orbit->modified, plot.lineFor(series, modified));
        if (!plot.shared)
            addCurve(series, orbit->exact, style.exactLine());
        addPoints(series, plot.lineFor(series, zigzag), input->blownUp(series.method, plot.selected));
        const auto valueAt = [orbit, variable, wraps](std::size_t step) {
            return wrapped(orbit->discrete.at(step)[variable], wraps.y);
        };
        plot.markMethod(series, orbit->discrete, valueAt);

        // Bullets that are closer than their own width would hide the zigzag.
        const double mostBullets = std::min(200.0, 400.0 / double(plot.methods.size()));
        const auto pointAt = [h = series.h, valueAt](std::size_t step) {
            return QPointF(double(step) * h, valueAt(step));
        };
        const std::array marks{bullet(0), bullet(markParity(plot.methods[series.method], 1))};
        if (!plot.shared && time.to - time.from < mostBullets * series.h)
            plot.add(series, markTrace(0, orbit->discrete.endStep(), pointAt,
                                       [marks](std::size_t step) { return marks[step % 2]; }));
    }
    // Several dashed curves on top of each other would look solid.
    if (const std::vector<Series> all = plot.series(plot.selected); plot.shared && !all.empty())
        addCurve(all.front(), all.front().orbit->exact, style.exactLine());
    plot.addLegend({{"discrete", zigzag, plot.shared ? std::nullopt : std::optional(bullet(0))},
                    {"exact", style.exactLine()},
                    {"modified", modified}});
    return std::move(plot.chart);
}

PaneOption variableOption() {
    return {.name = "series",
            .tooltip = "The variable that is plotted against time.",
            .items = [](const Scene& scene, const View&) { return listOf(variableNames(scene.system)); },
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
