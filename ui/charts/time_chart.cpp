#include "ui/charts/time_chart.h"

#include "core/scene/method_names.h"
#include "ui/charts/method_labels.h"
#include "ui/edits/mesh_times.h"

namespace parasol {

bool sharesAxes(const Scene& scene, const View& view) {
    return view.additions.sharedAxes && methodsOf(scene).size() > 1;
}

TimeChart::TimeChart(const SharedInput& input)
    : chart{.scenery = {.style = input->style, .legendPlace = LegendPlace::Beside}, .data = input},
      methods(methodsOf(input->scene)), selected(selectedOrbit(input->scene, input->view)),
      shared(sharesAxes(input->scene, input->view)), input_(*input) {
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
    for (std::size_t method = 0; method < methods.size(); ++method)
        if (const RuleRun* run = runFor(simulation, input_.scene, method); orbitOf(run, orbit))
            all.push_back({method, panelOf(method), orbitOf(run, orbit), run->h});
    return all;
}

Line TimeChart::lineFor(const Series& series, Line line) const {
    if (shared)
        line.colour = input_.style.colour(series.method);
    return line;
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
    const Axis time{"t", from, to};
    chart.scenery.panels = shared ? std::vector<Panel>{{{}, time, y}} : methodPanels(input_.scene, time, y);
    if (!namingOrbit || hasBodies(input_.scene) || input_.scene.orbits.size() < 2)
        return;
    // A figure without a legend must still say which orbit it shows.
    if (const QString name = QString("orbit %1").arg(selected + 1); input_.style.legend)
        chart.scenery.legend.push_back(keyed("orbit", {name}));
    else
        chart.scenery.panels.front().title += shared ? name : ", " + name;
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

void TimeChart::markMethod(const Series& series, const Track& track,
                           const std::function<double(std::size_t)>& valueAt) {
    constexpr std::size_t count = 7;
    if (!shared)
        return;
    const Axis& time = chart.scenery.panels.front().x;
    // Each method has other times, so that the marks of equal lines stand side by side.
    const double offset = (double(series.method) + 0.5) / double(methods.size());
    std::vector<QPointF> points;
    for (std::size_t i = 0; i < count; ++i) {
        const double at = time.valueAt((double(i) + offset) / count);
        if (const auto step = std::size_t(std::clamp(std::round(at / series.h), 0.0, 1e9)); track.has(step))
            points.emplace_back(double(step) * series.h, valueAt(step));
    }
    const Mark mark = methodMark(series.method, input_.style.colour(series.method));
    Trace trace = markTrace(
        0, points.size(), [points](std::size_t i) { return points[i]; }, [mark](std::size_t) { return mark; });
    trace.group = static_cast<int>(chart.traces.size());
    chart.traces.push_back(std::move(trace));
}

void TimeChart::remark(std::size_t method, const QString& words, const QString& explanation) {
    Panel& panel = chart.scenery.panels.at(panelOf(method));
    if (!shared) {
        panel.remark = words;
        panel.explanation = explanation;
        return;
    }
    const QString title = QString::fromStdString(methodTitles(input_.scene).at(method));
    lacking_[words] << title;
    panel.remark.clear();
    for (const auto& [lack, names] : lacking_)
        panel.remark += (panel.remark.isEmpty() ? "" : "\n") + lack + " (" + names.join("; ") + ")";
    panel.explanation = (panel.explanation + " " + explanation).trimmed();
}

void TimeChart::addLegend(std::vector<LegendEntry> entries, const QString& pinned) {
    const PlotStyle& style = input_.style;
    std::vector<LegendEntry>& legend = chart.scenery.legend;
    if (shared) {
        const std::vector<std::string> titles = methodTitles(input_.scene);
        for (std::size_t i = 0; i < titles.size(); ++i)
            legend.push_back(keyed(keyOf(i), {QString::fromStdString(titles[i]), Line{style.colour(i), 1.5},
                                              methodMark(i, style.colour(i))}));
        for (LegendEntry& entry : entries)
            if (entry.line)
                entry.line->colour = style.exactLine().colour;
    }
    legend.insert(legend.end(), entries.begin(), entries.end());
    if (!pinnedSeries().empty())
        legend.push_back(pinnedEntry(input_, {pinned, pinnedPaneLine(input_.style)}));
}

} // namespace parasol
