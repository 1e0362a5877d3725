#include "ui/charts/method_labels.h"
#include "ui/charts/time_chart.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

Chart energyChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const bool impulses = kindOf(input->scene.system).inducedFlow.has_value();
    TimeChart plot(input);
    plot.addPanels(logAxis("|drift|", plot.extents(plot.selected).drift, impulses ? 17 : 12), true);
    struct Quantity {
        QString name;
        Track Orbit::*track;
        std::size_t column;
        std::size_t columns;
        Line line;
        bool needsAction = false;
    };
    std::vector<Quantity> quantities{{"H", &Orbit::energy, 0, 1, {style.segmentColour(), 1.2}},
                                     {"modified energy", &Orbit::energy, 1, 1, {style.colour(0), 2}, true}};
    if (impulses)
        quantities.insert(quantities.end(),
                          {{"linear impulse", &Orbit::impulse, 0, 2, {style.colour(1), 1.4, Dash::Dotted}},
                           {"angular impulse", &Orbit::impulse, 2, 1, {style.colour(2), 1.4, Dash::Dashed}}});
    const auto addDrift = [&plot](const Series& series, const Quantity& quantity, const Line& line) {
        const Track& track = series.orbit->*quantity.track;
        if (quantity.column + quantity.columns <= track.rows.width())
            plot.addLine(series, track, line, [&track, quantity](std::size_t step) {
                return step == 0 ? NAN : driftAt(track, step, quantity.column, quantity.columns);
            });
    };
    for (const Series& series : plot.pinnedSeries())
        addDrift(series, quantities.front(), pinnedPaneLine(style));
    std::vector<LegendEntry> legend;
    for (const Quantity& quantity : quantities) {
        if (!quantity.needsAction || std::ranges::any_of(plot.methods, hasAction))
            legend.push_back({quantity.name, quantity.line});
        for (const Series& series : plot.series(plot.selected))
            addDrift(series, quantity, quantity.line);
    }
    plot.addLegend(legend, "pinned H");
    for (std::size_t i = 0; i < plot.methods.size(); ++i)
        remarkOnLack(plot.chart.scenery.panels[i], plot.methods[i], "modified energy");
    return std::move(plot.chart);
}

} // namespace

Pane energyPane() {
    return {.name = {"energy"},
            .title = "Energy",
            .tooltip = "How far H and the modified energy drift along the discrete solution",
            .needs = {.energy = true},
            .chart = energyChart,
            .againstTime = true};
}

} // namespace parasol
