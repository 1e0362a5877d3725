#include "ui/charts/time_chart.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

struct Quantity {
    QString name;
    Track Orbit::*track;
    std::size_t column;
    std::size_t columns;
    Line line;
    Line onSharedAxes; ///< There the colour is the method's, so width and dashes must tell the quantities apart.
};

/// The system can take it from a method that offers it, and only the computed track tells.
bool showsModifiedEnergy(const ChartInput& input, const TimeChart& plot, std::size_t method) {
    const Orbit* orbit = orbitOf(input.run(method), plot.selected);
    const bool isComputed =
        orbit && !orbit->energy.rows.empty() && sameButForTitle(input.run(method)->method, plot.methods[method]);
    return isComputed ? orbit->energy.rows.width() == 2 : offers(plot.methods[method], Capability::ModifiedEnergy);
}

Chart energyChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const bool impulses = kindOf(input->scene.system).inducedFlow.has_value();
    TimeChart plot(input);
    plot.addPanels(logAxis("|drift|", plot.extents(plot.selected).drift, impulses ? 17 : 12), true);
    bool anyModified = false;
    for (std::size_t i = 0; i < plot.methods.size(); ++i) {
        if (showsModifiedEnergy(*input, plot, i))
            anyModified = true;
        else
            plot.remark(i, "No modified energy",
                        sentenceOf(whyItLacks(plot.methods[i], Capability::ModifiedEnergy, "modified energy")));
    }
    std::vector<Quantity> quantities{{"H", &Orbit::energy, 0, 1, {style.segmentColour(), 1.2}, {{}, 1.5}}};
    if (anyModified)
        quantities.push_back({"modified energy", &Orbit::energy, 1, 1, {style.colour(0), 2}, {{}, 1.2, Dash::Dashed}});
    if (impulses)
        quantities.insert(
            quantities.end(),
            {{"linear impulse", &Orbit::impulse, 0, 2, {style.colour(1), 1.4, Dash::Dotted}, {{}, 1.6, Dash::Dotted}},
             {"angular impulse", &Orbit::impulse, 2, 1, {style.colour(2), 1.4, Dash::Dashed}, {{}, 0.6}}});
    const auto driftOf = [](const Series& series, const Quantity& quantity) {
        return [&track = series.orbit->*quantity.track, quantity](std::size_t step) {
            return step == 0 ? NAN : driftAt(track, step, quantity.column, quantity.columns);
        };
    };
    const auto addDrift = [&](const Series& series, const Quantity& quantity, const Line& line) {
        const Track& track = series.orbit->*quantity.track;
        if (quantity.column + quantity.columns <= track.rows.width())
            plot.addLine(series, track, line, driftOf(series, quantity));
    };
    for (const Series& series : plot.pinnedSeries())
        addDrift(series, quantities.front(), pinnedPaneLine(style));
    std::vector<LegendEntry> legend;
    for (const Quantity& quantity : quantities) {
        const Line& line = plot.shared ? quantity.onSharedAxes : quantity.line;
        legend.push_back({quantity.name, line});
        for (const Series& series : plot.series(plot.selected))
            addDrift(series, quantity, plot.lineFor(series, line));
    }
    for (const Series& series : plot.series(plot.selected))
        plot.markMethod(series, series.orbit->energy, driftOf(series, quantities.front()));
    plot.addLegend(legend, "pinned H");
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
