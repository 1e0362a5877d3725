#include "ui/charts/time_chart.h"

#include "ui/document/playback.h"

namespace parasol {

TimeChart::TimeChart(const SharedInput& input)
    : chart{.scenery = {.style = input->style, .legendPlace = LegendPlace::Beside}, .data = input},
      methods(methodsOf(input->scene)), selected(selectedOrbit(input->scene, input->view)), input_(*input),
      simulation_(input->simulation()), h_(simulation_ ? simulation_->scene.h : 1) {
    if (simulation_ && variableNames(simulation_->scene.system) != variableNames(input->scene.system))
        simulation_ = nullptr;
    chart.overlay = [&style = input->style](FramePainter& inFrame, std::size_t, std::optional<double> time) {
        const QRectF& rect = inFrame.frame().rect;
        const double x = inFrame.frame().toPixel({time.value_or(0), 1}).x();
        if (time)
            drawLine(inFrame, {style.faded(style.ink(), 0.75), 1.2}, {x, rect.top()}, {x, rect.bottom()});
    };
}

const Orbit* TimeChart::orbit(std::size_t panel, std::size_t index) const {
    return orbitOf(simulation_, methods[panel], index);
}

Extents::OfOrbit TimeChart::extents(std::size_t index) const {
    return orbit(0, index) || orbit(methods.size() - 1, index) ? input_.results.extents->orbits.at(index)
                                                               : Extents::OfOrbit();
}

void TimeChart::addPanels(const Axis& y, bool namingOrbit) {
    const auto [from, to] = input_.view.timeRange.value_or(std::pair(0.0, endTime(input_.scene)));
    const bool several = namingOrbit && !hasBodies(input_.scene) && input_.scene.orbits.size() > 1;
    for (const Method& method : methods)
        chart.scenery.panels.push_back(
            {methodLabel(method) + (several ? QString(", orbit %1").arg(selected + 1) : ""), {"t", from, to}, y});
}

void TimeChart::add(std::size_t panel, Trace trace) {
    const Axis& time = chart.scenery.panels[panel].x;
    trace.firstStep = std::max(trace.firstStep, std::size_t(std::clamp(time.from / h_, 0.0, 1e9)));
    trace.endStep = std::min(trace.endStep, std::size_t(std::clamp(time.to / h_ + 2, 0.0, 1e9)));
    trace.panel = panel;
    trace.group = static_cast<int>(chart.traces.size());
    chart.traces.push_back(std::move(trace));
}

void TimeChart::addLine(std::size_t panel, const Track& track, const Line& line,
                        std::function<double(std::size_t)> valueAt) {
    const auto pointAt = [h = h_, valueAt = std::move(valueAt)](std::size_t step) {
        return QPointF(double(step) * h, valueAt(step));
    };
    add(panel, joinedTrace(track.firstStep, track.endStep(), pointAt, line));
}

} // namespace parasol
