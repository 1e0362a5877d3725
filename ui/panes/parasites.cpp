#include "core/scene/method_names.h"
#include "ui/charts/anchor_marks.h"
#include "ui/charts/time_chart.h"
#include "ui/edits/mesh_times.h"
#include "ui/math/plain_text.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

/// Bands over the times at which the local rate is positive.
Trace growthBands(const Track& rates, double h, const QColor& colour) {
    const auto draw = [&rates, h, colour](FramePainter& inFrame, Stroke&, StepRange steps) {
        const Frame& frame = inFrame.frame();
        const auto edge = [&](std::size_t step) {
            const double x = frame.toPixel({(double(step) - 0.5) * h, 1}).x();
            // A band may be drawn in parts, and on the screen only whole pixels join without a seam.
            return inFrame.isVector() ? x : std::round(x);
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

void paintSpectra(FramePainter& inFrame, const ChartInput& input) {
    const PlotStyle& style = input.style;
    const QRectF& rect = inFrame.frame().rect;
    const QPointF origin = inFrame.frame().toPixel({});
    const Line axis{style.faded(style.ink(), 0.3), 1};
    drawLine(inFrame, axis, {rect.left(), origin.y()}, {rect.right(), origin.y()});
    drawLine(inFrame, axis, {origin.x(), rect.top()}, {origin.x(), rect.bottom()});
    if (!input.results.of(spectraStudy))
        return;
    for (const auto& [method, values] : *input.results.of(spectraStudy))
        for (const std::complex<double> value : values) {
            const QColor colour = value.real() > 0 ? style.segmentColour() : style.ink();
            inFrame.mark(inFrame.frame().toPixel({value.real(), value.imag()}), methodMark(method, colour));
        }
}

void addSpectraPanel(Chart& chart, const ChartInput& input) {
    double reach = 0;
    for (std::size_t i = 0; input.results.of(spectraStudy) && i < input.results.of(spectraStudy)->size(); ++i)
        for (const std::complex<double> value : input.results.of(spectraStudy)->at(i).second)
            reach = std::max(reach, std::abs(value));
    if (input.results.extents())
        reach = std::clamp(input.results.extents()->largestRate, reach, reach > 0 ? 30 * reach : 1e100);
    // In steps, so that the axes seldom change during playback.
    reach = 1.3 * std::exp2(std::ceil(std::log2(reach > 1e-100 ? reach : 1) - 0.1));
    const std::size_t place = chart.scenery.panels.size();
    chart.scenery.panels.push_back({.title = "eigenvalues of P",
                                    .x = {"Re", -reach, reach},
                                    .y = {"Im", -reach, reach},
                                    .share = std::clamp(0.34 * double(place), 0.45, 1.2),
                                    .isOptional = true});
    const QColor ink = input.style.ink();
    const std::vector<Method> methods = methodsOf(input.scene);
    const QStringList titles = listOf(methodTitles(input.scene));
    for (std::size_t i = 0; i < methods.size(); ++i)
        if (hasAction(methods[i]))
            chart.scenery.legend.push_back(keyed(QString("eigenvalues %1").arg(i),
                                                 {"P: " + titles.at(qsizetype(i)), {}, methodMark(i, ink), {}, true}));
    chart.overlay = [&input, place, cursor = chart.overlay](FramePainter& inFrame, std::size_t panel,
                                                            std::optional<double> time) {
        if (panel == place)
            return paintSpectra(inFrame, input);
        cursor(inFrame, panel, time);
    };
}

/// The method whose anchor a panel shows: its own, or on shared axes the first that has a prediction. Empty for the
/// panel of the eigenvalues.
std::optional<std::size_t> methodInPanel(const ChartInput& input, std::size_t panel) {
    const std::vector<Method> methods = methodsOf(input.scene);
    const bool shared = sharesAxes(input.scene, input.view);
    const auto first = std::size_t(std::ranges::find_if(methods, hasAction) - methods.begin());
    const std::size_t method = shared ? first : panel;
    return method < methods.size() && (!shared || panel == 0) ? std::optional(method) : std::nullopt;
}

void remarkOnLacks(TimeChart& plot, const Scene& scene) {
    for (std::size_t i = 0; i < plot.methods.size(); ++i) {
        const Method& method = plot.methods[i];
        if (!offers(method, Capability::SecondPoint))
            plot.remark(i, "No parasite: a one-step method",
                        sentenceOf(whyItLacks(method, Capability::SecondPoint, "parasite")) +
                            " Its curve is the floor of the measure, which any smooth solution has.");
        else if (stepCount(scene, method) < 8)
            plot.remark(i, "Measuring a parasite takes 8 steps or more.");
        else if (!hasAction(method))
            plot.remark(i, "No prediction: not variational", sentenceOf(whyItLacks(method, "prediction")));
    }
}

/// On shared axes the anchor would cover a remark, and a figure has none, so the legend says what is no parasite.
void moveRemarksToLegend(TimeChart& plot) {
    Scenery& scenery = plot.chart.scenery;
    scenery.panels.front().remark.clear();
    for (std::size_t i = 0; i < plot.methods.size(); ++i)
        if (!offers(plot.methods[i], Capability::SecondPoint))
            std::ranges::find(scenery.legend, TimeChart::keyOf(i), &LegendEntry::key)->text += " (no parasite)";
}

Chart parasitesChart(const SharedInput& input) {
    constexpr std::size_t mostCompared = 6;
    const PlotStyle& style = input->style;
    TimeChart plot(input);
    const std::size_t orbits = input->scene.orbits.size();
    // On shared axes the colours belong to the methods.
    const bool comparesOrbits = orbits <= mostCompared && !plot.shared;
    const std::size_t first = comparesOrbits ? 0 : plot.selected;
    const std::size_t end = comparesOrbits ? orbits : first + 1;
    Range range;
    for (std::size_t i = first; i < end; ++i) {
        // Another orbit that blows up would push the selected one off the axis.
        bool blownUp = false;
        for (std::size_t method = 0; method < plot.methods.size(); ++method)
            blownUp = blownUp || input->blownUp(method, i);
        if (i == plot.selected || !blownUp)
            range.include(plot.extents(i).parasite);
    }
    plot.addPanels(logAxis("parasite size", range, 12), !comparesOrbits);

    const QColor band = style.faded(style.growthColour(), 0.3);
    // An orbit of bodies holds them all, so none lends it a colour.
    const auto colourOfOrbit = [&](std::size_t i) {
        return style.colour(hasBodies(input->scene) ? i : input->colourOfBody(i));
    };
    const auto measuredLine = [&](std::size_t i) { return Line{colourOfOrbit(i), plot.shared ? 1.5 : 2}; };
    const auto predictedLine = [&](std::size_t i) { return Line{colourOfOrbit(i), 1.3, Dash::Dashed}; };
    const auto addMeasured = [&plot](const Series& series, const Line& line) {
        const Track& sizes = series.orbit->parasite;
        plot.addLine(series, sizes, line, [&sizes](auto step) { return sizes.at(step)[0]; });
    };
    for (const Series& series : plot.pinnedSeries())
        addMeasured(series, pinnedPaneLine(style));
    for (std::size_t i = first; i < end; ++i)
        for (const Series& series : plot.series(i)) {
            const Track& full = series.orbit->full.mesh;
            if (i == plot.selected && !plot.shared)
                plot.add(series, growthBands(series.orbit->localRate, series.h, band));
            addMeasured(series, plot.lineFor(series, measuredLine(i)));
            plot.markMethod(series, series.orbit->parasite,
                            [&series](auto step) { return series.orbit->parasite.at(step)[0]; });
            plot.addLine(series, full, plot.lineFor(series, predictedLine(i)),
                         [&full](auto step) { return predictedSize(full, step); });
        }
    Chart& chart = plot.chart;
    remarkOnLacks(plot, input->scene);
    std::vector<LegendEntry> legend{{"measured", measuredLine(plot.selected)}};
    if (std::ranges::any_of(plot.methods, hasAction))
        legend.push_back({"predicted |y|", predictedLine(plot.selected)});
    for (std::size_t i = 0; i < plot.methods.size() && !style.editingAids && !plot.shared && legend.size() < 3; ++i)
        if (breakdownIn(*input, i))
            legend.push_back({"parting", breakdownLine(style)});
    plot.addLegend(legend);
    if (plot.shared)
        moveRemarksToLegend(plot);
    chart.overlay = [&own = *input, cursor = chart.overlay](FramePainter& inFrame, std::size_t panel,
                                                            std::optional<double> time) {
        cursor(inFrame, panel, time);
        const std::optional<std::size_t> method = methodInPanel(own, panel);
        if (method && !sharesAxes(own.scene, own.view))
            paintBreakdown(inFrame, own, *method);
        if (method)
            paintAnchor(inFrame, own, *method);
    };
    if (partsFor(input->scene, input->view, paneOf(input->view).needs).localRate &&
        std::ranges::any_of(plot.methods, hasAction)) {
        if (!plot.shared &&
            (style.editingAids || (input->results.extents() && input->results.extents()->largestRate > 0)))
            chart.scenery.legend.push_back(
                keyed("local rate > 0",
                      {end - first > 1 ? QString("rate > 0, orbit %1").arg(plot.selected + 1) : "local rate > 0",
                       {},
                       Mark{Shape::Square, 7, band, band}}));
        addSpectraPanel(chart, *input);
    }
    return std::move(chart);
}

QString whyItBreaksDown(const Breakdown& breakdown, const QString& where = {}) {
    return QString("From step %1%2, %3.")
        .arg(QString::number(breakdown.step), where, QString::fromStdString(breakdown.reason));
}

/// On the first panel in which a new fit would help, or else the first in which the two part at all.
PaneAdvice advice(const ChartInput& input) {
    const QStringList titles = listOf(methodTitles(input.scene));
    for (const bool needsFit : {true, false})
        for (qsizetype i = 0; i < titles.size(); ++i) {
            const Breakdown* breakdown = breakdownIn(input, std::size_t(i));
            if (!breakdown || (needsFit && !breakdown->betterAnchor))
                continue;
            // A title may begin with a symbol such as h or θ, which a capital would turn into another.
            const QString text =
                whyItBreaksDown(*breakdown, titles.size() > 1 ? " (" + tex::plainTextOf(titles[i]) + ")" : QString());
            if (!breakdown->betterAnchor)
                return {text};
            return {text, QString("Fit at step %1").arg(*breakdown->betterAnchor),
                    [step = *breakdown->betterAnchor](Scene& scene, View& view) { anchorAt(scene, view, step); }};
        }
    if (pointCount(input.scene) == 0)
        return {"There is no " + pointNoun(input.scene) + " yet."};
    if (!anyMethodOffers(input.scene, Capability::SecondPoint))
        return {"Only a two-step method has parasites. These curves are the floor of the measure."};
    if (std::ranges::none_of(methodsOf(input.scene), hasAction))
        return {"Only a plain or a corrected method has a prediction."};
    return {"The prediction is fitted to the points at the anchor, which can be dragged."};
}

/// Null unless the pointer is on its plate.
const Breakdown* breakdownAt(const ChartInput& input, const PanePoint& pointer) {
    const bool onPlate =
        !sharesAxes(input.scene, input.view) && methodInPanel(input, pointer.panel) &&
        breakdownPlate(input, pointer.panel, pointer.frame).contains(pointer.frame.toPixel(pointer.exact));
    return onPlate ? breakdownIn(input, pointer.panel) : nullptr;
}

QString describe(const ChartInput& input, const PanePoint& pointer) {
    const Breakdown* breakdown = breakdownAt(input, pointer);
    return breakdown ? whyItBreaksDown(*breakdown) : QString();
}

std::optional<PaneGrip> gripAt(const ChartInput& input, const PanePoint& pointer) {
    const std::optional<std::size_t> method = methodInPanel(input, pointer.panel);
    if (!method)
        return std::nullopt;
    const QPointF pixel = pointer.frame.toPixel(pointer.exact);
    const double h = stepOf(input.scene, methodsOf(input.scene).at(*method));
    const auto isAtStep = [&](std::size_t step) {
        return std::abs(pointer.frame.toPixel({double(step) * h, 1}).x() - pixel.x()) < 5;
    };
    if (const QRectF handle = anchorHandle(input, *method, pointer.frame);
        handle.contains(pixel) || (!handle.isEmpty() && isAtStep(input.scene.anchor))) {
        const double offset = double(input.scene.anchor) - pointer.exact.x() / h;
        return PaneGrip{"Move Anchor", [h, offset](Scene& scene, View&, const PanePoint& to) {
                            scene.anchor = std::size_t(
                                std::clamp(std::round(to.exact.x() / h + offset), 0.0, double(lastAnchor(scene))));
                        }};
    }
    const Breakdown* breakdown = breakdownAt(input, pointer);
    if (!breakdown || !breakdown->betterAnchor)
        return std::nullopt;
    return PaneGrip{
        "Fit the Prediction",
        [step = *breakdown->betterAnchor](Scene& scene, View& view, const PanePoint&) { anchorAt(scene, view, step); },
        true};
}

} // namespace

Pane parasitesPane() {
    return {.name = {"parasites"},
            .title = "Parasites",
            .tooltip = "The size ‖δ⁸q‖/256 of the alternating part, and the full system's |y|.\nBoth are norms over "
                       "all variables, so they depend on the variables' units.\nDrag the anchor to fit the prediction "
                       "at another step.",
            .heightPercent = 42,
            .needs = {.full = true, .parasite = true, .localRate = true, .studies = {&spectraStudy, &breakdownsStudy}},
            .chart = parasitesChart,
            .againstTime = true,
            .describe = describe,
            .gripAt = gripAt,
            .advice = advice};
}

} // namespace parasol
