#include "ui/charts/picture.h"

#include "ui/document/playback.h"

namespace parasol {
namespace {

/// A panel against time for each rule, with the playback cursor.
class TimeChart {
public:
    explicit TimeChart(const SharedPicture& picture)
        : chart{.scenery = {.style = picture->style, .legendPlace = LegendPlace::Beside}, .data = picture},
          rules(rulesOf(picture->scene.rule)), selected(selectedOrbit(picture->scene, picture->view)),
          picture_(*picture), simulation_(picture->simulation()), h_(simulation_ ? simulation_->scene.h : 1) {
        if (simulation_ && variableNames(simulation_->scene.system) != variableNames(picture->scene.system))
            simulation_ = nullptr;
        chart.overlay = [&style = picture->style](FramePainter& inFrame, std::size_t, std::optional<double> time) {
            const QRectF& rect = inFrame.frame().rect;
            const double x = inFrame.frame().toPixel({time.value_or(0), 1}).x();
            if (time)
                drawLine(inFrame, {style.faded(style.ink(), 0.75), 1.2}, {x, rect.top()}, {x, rect.bottom()});
        };
    }

    double h() const { return h_; }
    const Orbit* orbit(std::size_t panel, std::size_t index) const { return orbitOf(simulation_, rules[panel], index); }

    Extents::OfOrbit extents(std::size_t index) const {
        return orbit(0, index) || orbit(rules.size() - 1, index) ? picture_.results.extents->orbits.at(index)
                                                                 : Extents::OfOrbit();
    }

    void addPanels(const Axis& y, bool namingOrbit) {
        const auto [from, to] = picture_.view.timeRange.value_or(std::pair(0.0, endTime(picture_.scene)));
        const bool several = namingOrbit && !hasVortices(picture_.scene) && picture_.scene.orbits.size() > 1;
        for (const Rule rule : rules)
            chart.scenery.panels.push_back(
                {ruleLabel(rule) + (several ? QString(", orbit %1").arg(selected + 1) : ""), {"t", from, to}, y});
    }

    /// Only the steps that the axis shows are drawn.
    void add(std::size_t panel, Trace trace) {
        const Axis& time = chart.scenery.panels[panel].x;
        trace.firstStep = std::max(trace.firstStep, std::size_t(std::clamp(time.from / h_, 0.0, 1e9)));
        trace.endStep = std::min(trace.endStep, std::size_t(std::clamp(time.to / h_ + 2, 0.0, 1e9)));
        trace.panel = panel;
        trace.group = static_cast<int>(chart.traces.size());
        chart.traces.push_back(std::move(trace));
    }

    void addLine(std::size_t panel, const Track& track, const Line& line, std::function<double(std::size_t)> valueAt) {
        const auto pointAt = [h = h_, valueAt = std::move(valueAt)](std::size_t step) {
            return QPointF(double(step) * h, valueAt(step));
        };
        add(panel, joinedTrace(track.firstStep, track.endStep(), pointAt, line));
    }

    Chart chart;
    const std::vector<Rule> rules;
    const std::size_t selected;

private:
    const Picture& picture_;
    const Simulation* simulation_;
    double h_;
};

/// Bands over the times at which the local rate is positive.
Trace growthBands(const Track& rates, double h, const QColor& colour) {
    const auto draw = [&rates, h, colour](FramePainter& inFrame, Stroke&, StepRange steps) {
        const Frame& frame = inFrame.frame();
        const auto edge = [&](std::size_t step) {
            return std::round(frame.toPixel({(double(step) - 0.5) * h, 1}).x());
        };
        for (std::size_t step = steps.first(); step < steps.end(); ++step) {
            const std::size_t first = step;
            while (step < steps.end() && rates.at(step)[0] > 0)
                ++step;
            const QRectF inside = frame.rect.adjusted(0.5, 0.5, -0.5, -0.5);
            if (const QRectF band(edge(first), inside.top(), edge(step) - edge(first), inside.height());
                band.width() > 0)
                inFrame.painter().fillRect(band & inside, colour);
        }
    };
    return {.firstStep = 0, .endStep = rates.endStep(), .draw = draw, .depth = Depth::Under};
}

void paintSpectra(FramePainter& inFrame, const Picture& picture) {
    const PlotStyle& style = picture.style;
    const QRectF& rect = inFrame.frame().rect;
    const QPointF origin = inFrame.frame().toPixel({});
    const Line axis{style.faded(style.ink(), 0.3), 1};
    drawLine(inFrame, axis, {rect.left(), origin.y()}, {rect.right(), origin.y()});
    drawLine(inFrame, axis, {origin.x(), rect.top()}, {origin.x(), rect.bottom()});
    if (!picture.results.spectra)
        return;
    for (const auto& [rule, values] : *picture.results.spectra)
        for (const std::complex<double> value : values) {
            const QColor colour = value.real() > 0 ? style.segmentColour() : style.ink();
            inFrame.mark(inFrame.frame().toPixel({value.real(), value.imag()}), ruleMark(rule, colour));
        }
}

void addSpectraPanel(Chart& chart, const Picture& picture) {
    double reach = picture.results.extents ? picture.results.extents->largestRate : 0;
    for (std::size_t i = 0; picture.results.spectra && i < picture.results.spectra->size(); ++i)
        for (const std::complex<double> value : picture.results.spectra->at(i).second)
            reach = std::max(reach, std::abs(value));
    // In steps, so that the axes seldom change during playback.
    reach = 1.3 * std::exp2(std::ceil(std::log2(reach > 1e-100 ? reach : 1) - 0.1));
    const std::size_t place = chart.scenery.panels.size();
    chart.scenery.panels.push_back({.title = "eigenvalues of P",
                                    .x = {"Re", -reach, reach},
                                    .y = {"Im", -reach, reach},
                                    .share = 0.27 * double(place)});
    const QColor ink = picture.style.ink();
    for (const Rule rule : rulesOf(picture.scene.rule))
        chart.scenery.legend.push_back({ruleLabel(rule) + " P", {}, ruleMark(rule, ink)});
    chart.overlay = [&picture, place, cursor = chart.overlay](FramePainter& inFrame, std::size_t panel,
                                                              std::optional<double> time) {
        if (panel == place)
            return paintSpectra(inFrame, picture);
        cursor(inFrame, panel, time);
        if (stepCount(picture.scene) < 8)
            paintNotice(inFrame, "Measuring a parasite takes 8 steps or more.", picture.style);
    };
}

} // namespace

Chart parasitesChart(const SharedPicture& picture) {
    constexpr std::size_t mostCompared = 6;
    const PlotStyle& style = picture->style;
    TimeChart plot(picture);
    const std::size_t orbits = picture->scene.orbits.size();
    const std::size_t first = orbits <= mostCompared ? 0 : plot.selected;
    const std::size_t end = orbits <= mostCompared ? orbits : first + 1;
    Range range;
    for (std::size_t i = first; i < end; ++i)
        range.include(plot.extents(i).parasite);
    plot.addPanels(logAxis("parasite size", range, 12), orbits > mostCompared);

    const QColor band = style.faded(style.growthColour(), 0.3);
    // An orbit of vortices holds them all, so none lends it a colour.
    const auto colourOfOrbit = [&](std::size_t i) {
        return style.colour(hasVortices(picture->scene) ? i : picture->colourOfBody(i));
    };
    const auto predictedLine = [&](std::size_t i) { return Line{colourOfOrbit(i), 1.3, Dash::Dashed}; };
    for (std::size_t panel = 0; panel < plot.rules.size(); ++panel)
        for (std::size_t i = first; i < end; ++i) {
            const Orbit* orbit = plot.orbit(panel, i);
            if (!orbit)
                continue;
            if (i == plot.selected)
                plot.add(panel, growthBands(orbit->localRate, plot.h(), band));
            plot.addLine(panel, orbit->parasite, {colourOfOrbit(i), 2},
                         [orbit](auto step) { return orbit->parasite.at(step)[0]; });
            plot.addLine(panel, orbit->full.mesh, predictedLine(i),
                         [orbit](auto step) { return predictedSize(orbit->full.mesh, step); });
        }
    Chart& chart = plot.chart;
    chart.scenery.legend = {{"measured", Line{colourOfOrbit(plot.selected), 2}},
                            {"predicted |y|", predictedLine(plot.selected)}};
    if (partsFor(picture->scene, picture->view).localRate) {
        chart.scenery.legend.push_back(
            {end - first > 1 ? QString("rate > 0, orbit %1").arg(plot.selected + 1) : "local rate > 0",
             {},
             Mark{Shape::Square, 7, band, band}});
        addSpectraPanel(chart, *picture);
    }
    return std::move(chart);
}

Chart timeSeriesChart(const SharedPicture& picture) {
    const PlotStyle& style = picture->style;
    TimeChart plot(picture);
    const std::size_t variable = picture->view.seriesVariable;
    const std::size_t colour = picture->colourOfBody(hasVortices(picture->scene) ? variable / 2 : plot.selected);
    const std::vector<Range> ranges = plot.extents(plot.selected).variables;
    const Range range = (variable < ranges.size() ? ranges[variable] : Range()).padded(0.1);
    plot.addPanels({QString::fromStdString(mapAxisNames(picture->scene.system).at(variable)), range.least, range.most},
                   true);

    const Line zigzag{style.segmentColour(), 1};
    const Line modified{style.colour(colour), 2};
    std::array marks{style.bullet(colour, 0), style.bullet(colour, 1)};
    marks[0].radius = marks[1].radius = 2.8;
    const Axis& time = plot.chart.scenery.panels.front().x;
    const double h = plot.h();
    for (std::size_t panel = 0; panel < plot.rules.size(); ++panel) {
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
        const bool blownUp = picture->blownUp(plot.rules[panel], plot.selected);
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

Chart energyChart(const SharedPicture& picture) {
    const PlotStyle& style = picture->style;
    TimeChart plot(picture);
    plot.addPanels(logAxis("|drift|", plot.extents(plot.selected).drift, hasVortices(picture->scene) ? 17 : 12), true);
    struct Quantity {
        QString name;
        Track Orbit::*track;
        std::size_t column;
        std::size_t columns;
        Line line;
    };
    std::vector<Quantity> quantities{{"H", &Orbit::energy, 0, 1, {style.segmentColour(), 1.2}},
                                     {"modified energy", &Orbit::energy, 1, 1, {style.colour(0), 2}}};
    if (hasVortices(picture->scene))
        quantities.insert(quantities.end(),
                          {{"linear impulse", &Orbit::impulse, 0, 2, {style.colour(1), 1.4, Dash::Dotted}},
                           {"angular impulse", &Orbit::impulse, 2, 1, {style.colour(2), 1.4, Dash::Dashed}}});
    for (const Quantity& quantity : quantities) {
        plot.chart.scenery.legend.push_back({quantity.name, quantity.line});
        for (std::size_t panel = 0; panel < plot.rules.size(); ++panel)
            if (const Orbit* orbit = plot.orbit(panel, plot.selected)) {
                const Track& track = orbit->*quantity.track;
                plot.addLine(panel, track, quantity.line, [&track, quantity](std::size_t step) {
                    return step == 0 ? NAN : driftAt(track, step, quantity.column, quantity.columns);
                });
            }
    }
    return std::move(plot.chart);
}

} // namespace parasol
