#include "ui/charts/time_chart.h"

#include "ui/charts/method_labels.h"
#include "ui/edits/mesh_times.h"

namespace parasol {

TimeChart::TimeChart(const SharedInput& input)
    : chart{.scenery = {.style = input->style, .legendPlace = LegendPlace::Beside}, .data = input},
      methods(methodsOf(input->scene)), selected(selectedOrbit(input->scene, input->view)), input_(*input) {
    chart.overlay = [&style = input->style](FramePainter& inFrame, std::size_t, std::optional<double> time) {
        const QRectF& rect = inFrame.frame().rect;
        const double x = inFrame.frame().toPixel({time.value_or(0), 1}).x();
        if (time)
            drawLine(inFrame, {style.faded(style.ink(), 0.75), 1.2}, {x, rect.top()}, {x, rect.bottom()});
    };
}

std::vector<Series> TimeChart::seriesIn(const Simulation* simulation, std::size_t orbit) const {
    if (!simulation || variableNames(simulation->scene.system) != variableNames(input_.scene.system))
        return {};
    std::vector<Series> all;
    for (std::size_t panel = 0; panel < methods.size(); ++panel)
        if (const RuleRun* run = runFor(simulation, input_.scene, panel); orbitOf(run, orbit))
            all.push_back({panel, orbitOf(run, orbit), run->h});
    return all;
}

std::vector<Series> TimeChart::series(std::size_t orbit) const {
    return seriesIn(input_.simulation(), orbit);
}

std::vector<Series> TimeChart::pinnedSeries() const {
    return seriesIn(input_.results.simulation(Subject::Pinned), selected);
}

Extents::OfOrbit TimeChart::extents(std::size_t orbit) const {
    if (series(orbit).empty())
        return {};
    Extents::OfOrbit both = input_.results.extents()->orbits.at(orbit);
    if (orbit == selected && !pinnedSeries().empty()) {
        const Extents::OfOrbit& pinned = input_.results.simulation(Subject::Pinned)->extents.orbits.at(orbit);
        both.parasite.include(pinned.parasite);
        both.drift.include(pinned.drift);
        for (std::size_t i = 0; i < both.variables.size(); ++i)
            both.variables[i].include(pinned.variables.at(i));
    }
    return both;
}

void TimeChart::addPanels(const Axis& y, bool namingOrbit) {
    const auto [from, to] = valueFor(input_.view.ranges, input_.view.pane.text, 0)
                                .value_or(input_.view.timeRange.value_or(Interval(0.0, endTime(input_.scene))));
    chart.scenery.panels = methodPanels(input_.scene, {"t", from, to}, y);
    if (!namingOrbit || hasBodies(input_.scene) || input_.scene.orbits.size() < 2)
        return;
    // A figure without a legend must still say which orbit it shows.
    if (const QString name = QString("orbit %1").arg(selected + 1); input_.style.legend)
        chart.scenery.legend.push_back(keyed("orbit", {name}));
    else
        chart.scenery.panels.front().title += ", " + name;
}

void TimeChart::add(const Series& series, Trace trace) {
    const Axis& time = chart.scenery.panels[series.panel].x;
    trace.firstStep = std::max(trace.firstStep, std::size_t(std::clamp(time.from / series.h, 0.0, 1e9)));
    trace.endStep = std::min(trace.endStep, std::size_t(std::clamp(time.to / series.h + 2, 0.0, 1e9)));
    trace.panel = series.panel;
    trace.group = static_cast<int>(chart.traces.size());
    chart.traces.push_back(std::move(trace));
}

void TimeChart::addLine(const Series& series, const Track& track, const Line& line,
                        std::function<double(std::size_t)> valueAt) {
    const auto pointAt = [h = series.h, valueAt = std::move(valueAt)](std::size_t step) {
        return QPointF(double(step) * h, valueAt(step));
    };
    add(series, joinedTrace(track.firstStep, track.endStep(), pointAt, line));
}

void TimeChart::addLegend(const std::vector<LegendEntry>& entries, const QString& pinned) {
    std::vector<LegendEntry>& legend = chart.scenery.legend;
    legend.insert(legend.end(), entries.begin(), entries.end());
    if (!pinnedSeries().empty())
        legend.push_back(pinnedEntry(input_, {pinned, pinnedPaneLine(input_.style)}));
}

} // namespace parasol
