#include "ui/charts/time_chart.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

Chart timeSeriesChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    TimeChart plot(input);
    const std::size_t variable = input->view.seriesVariable;
    const std::size_t colour = input->colourOfBody(hasBodies(input->scene) ? variable / 2 : plot.selected);
    const std::vector<Range> ranges = plot.extents(plot.selected).variables;
    const Range range = (variable < ranges.size() ? ranges[variable] : Range()).padded(0.1);
    plot.addPanels({QString::fromStdString(mapAxisNames(input->scene.system).at(variable)), range.least, range.most},
                   true);

    const Line zigzag{style.segmentColour(), 1};
    const Line modified{style.colour(colour), 2};
    std::array marks{style.bullet(colour, 0), style.bullet(colour, 1)};
    marks[0].radius = marks[1].radius = 2.8;
    const Axis& time = plot.chart.scenery.panels.front().x;
    const double h = plot.h();
    for (std::size_t panel = 0; panel < plot.methods.size(); ++panel) {
        const Orbit* orbit = plot.orbit(panel, plot.selected);
        if (!orbit)
            continue;
        for (const auto& [curve, line] :
             {std::pair(&orbit->modified, modified), std::pair(&orbit->exact, style.exactLine())})
            plot.add(panel, curveTrace(
                                *curve, h,
                                [own = curve, variable](std::size_t knot, double t) {
                                    return QPointF(t, own->valueAfter(knot, t, variable));
                                },
                                line));
        const auto valueAt = [orbit, variable](std::size_t step) { return orbit->discrete.at(step)[variable]; };
        // A run that has blown up leaps from far below to far above, and lines between its steps would fill the plot.
        const bool blownUp = input->blownUp(plot.methods[panel], plot.selected);
        plot.addLine(panel, orbit->discrete, zigzag, [valueAt, blownUp, range](std::size_t step) {
            return blownUp && !range.holds(valueAt(step)) ? NAN : valueAt(step);
        });
        // Bullets that are closer than their own width would hide the zigzag.
        if (time.to - time.from < 200 * h)
            plot.add(panel, markTrace(
                                0, orbit->discrete.endStep(),
                                [h, valueAt](std::size_t step) { return QPointF(double(step) * h, valueAt(step)); },
                                [marks](std::size_t step) { return marks[step % 2]; }));
    }
    plot.chart.scenery.legend = {{"discrete", zigzag, marks[0]}, {"exact", style.exactLine()}, {"modified", modified}};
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
