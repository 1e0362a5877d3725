#include "ui/export/figure.h"

#include "ui/charts/method_labels.h"
#include "ui/charts/plane_chart.h"
#include "ui/document/playback.h"
#include "ui/panes/pane.h"
#include "ui/rendering/chart_plot.h"

namespace parasol {
namespace {

using Content = FigureSettings::Content;

/// One line of characters that every format can hold.
QString headingOf(const std::string& title) {
    std::u32string characters = QString::fromStdString(title).simplified().left(400).toStdU32String();
    std::erase_if(characters, [](char32_t character) { return !QChar::isPrint(character); });
    return QString::fromStdU32String(characters);
}

template <class Job>
auto computed(const std::optional<Job>& job, const Control& control = {}) {
    using Value = decltype(job->compute({}));
    return job ? std::make_shared<const Value>(job->compute(control)) : nullptr;
}

std::shared_ptr<const Convergence> convergenceOf(const std::optional<Scene>& job, const Control& control) {
    return job ? std::make_shared<Convergence>(studyConvergence(*job, OrderSweep::AllOrders, control)) : nullptr;
}

std::shared_ptr<const Cost> costOf(const std::optional<Scene>& job, const Control& control) {
    return job ? std::make_shared<Cost>(studyCost(*job, control)) : nullptr;
}

/// With no plane above it, a pane's legend must itself say what the methods share and what is pinned.
void standAlone(Scenery& scenery, const Scene& scene, const View& view) {
    scenery.legendPlace = LegendPlace::Below;
    for (LegendEntry& entry : scenery.legend)
        if (view.ghost && entry.text.startsWith("pinned"))
            entry.text += pinnedLabel(scene, *view.ghost).remove("pinned");
    addSharedEntry(scenery, scene, paneOf(view).againstTime ? WithStep::Yes : WithStep::No);
}

} // namespace

double FigureSettings::scale() const {
    if (fontPoints)
        return *fontPoints / 72 * dpi / PlotStyle::fontUnits;
    const double natural = std::sqrt(double(pixels.width()) * pixels.height()) / 750;
    // A small figure keeps readable type for as long as the axes have room.
    return std::max(natural, std::min({0.8, pixels.width() / 640.0, pixels.height() / 320.0}));
}

Figure::Figure(const Scene& scene, View view, const FigureSettings& settings, const Control& control)
    : settings_(settings), input_{scene, std::move(view), {}, settings.style} {
    View& shown = input_.view;
    Results& results = input_.results;
    if (settings.content == Content::Plane)
        shown.pane = {};
    const PaneNeeds& needs = paneOf(shown).needs;
    if (settings.content == Content::Pane) {
        shown.layers.clear();
        shown.map.reset();
    }
    // A scene that is paused at its end is a picture of the whole run, and needs no heads.
    if (shown.time >= endTime(scene) - 1e-6 * finestStep(scene))
        shown.time = shown.trail > 0 ? std::optional(endTime(scene)) : std::nullopt;
    results.simulation = std::make_shared<Simulation>(simulate(scene, partsFor(scene, shown, needs), control));
    results.extents = std::make_shared<Extents>(extentsOf(*results.simulation));
    results.fit = fittedRegion(scene, shown, results.extents.get());
    results.ghost = computed(ghostJob(shown, needs), control);
    results.convergence = convergenceOf(convergenceJob(scene, shown, needs), control);
    results.cost = costOf(costJob(scene, shown, needs), control);
    if (const Scene* ghost = comparableGhost(scene, shown)) {
        results.ghostConvergence = convergenceOf(convergenceJob(*ghost, shown, needs), control);
        results.ghostCost = costOf(costJob(*ghost, shown, needs), control);
    }

    layOutParts();

    // A map can add to the legend, and so move the axes: a coarse one settles the layout for the fine one.
    for (const int cell : {16, 1}) {
        if (const auto job = planeMapJob(scene, shown, viewportOf(parts_.front())))
            results.planeMap = computeMapImage(*job, cell, control);
        if (const auto job = paneMapJob(scene, shown, needs, results.extents.get(), viewportOf(parts_.back())))
            results.paneMap = computeMapImage(*job, cell, control);
        layOutParts();
    }
    results.levels = computed(levelsJob(scene, shown, viewportOf(parts_.front())));
    moveTo(shown.time.value_or(endTime(scene)));
}

Figure::~Figure() = default;

void Figure::moveTo(double time) {
    Results& results = input_.results;
    results.streamlines =
        computed(streamlinesJob(results.simulation.get(), input_.view, viewportOf(parts_.front()), time));
    results.spectra = computed(spectraJob(results.simulation.get(), input_.view, paneOf(input_.view).needs, time));
    layOutParts();
}

Viewport Figure::viewportOf(const Part& part) const {
    // Print gains nothing from a finer map than this.
    constexpr QSize finest(1500, 1500);
    const Frame& frame = part.frames.front();
    return {frame.region(), (frame.rect.size() * settings_.scale()).toSize().boundedTo(finest)};
}

void Figure::layOutParts() {
    const auto input = std::make_shared<const ChartInput>(input_);
    std::vector<Chart> charts;
    if (settings_.content != Content::Pane)
        charts.push_back(planeChart(input));
    if (settings_.content != Content::Plane)
        charts.push_back(paneChart(input));
    if (settings_.content == Content::Pane)
        standAlone(charts.front().scenery, input_.scene, input_.view);
    if (settings_.title)
        charts.front().scenery.heading = headingOf(input_.scene.title);

    const QRect whole({}, settings_.pixels);
    const int split = charts.size() > 1 ? qRound(0.64 * whole.height()) : whole.height();
    parts_.resize(charts.size());
    for (std::size_t i = 0; i < parts_.size(); ++i) {
        Part& part = parts_[i];
        if (!part.plot)
            part.plot = std::make_unique<ChartPlot>();
        part.pixels = i == 0 ? QRect(0, 0, whole.width(), split) : whole.adjusted(0, split, 0, 0);
        part.plot->setPage(part.pixels.size(), settings_.scale());
        part.plot->setChart(std::move(charts[i]), ChartPlot::Traces::Kept);
        part.frames = part.plot->frames();
    }
}

void Figure::paint(QPaintDevice& device, double devicePixels) {
    QCPPainter painter(&device);
    for (const Part& part : parts_) {
        painter.resetTransform();
        painter.scale(devicePixels, devicePixels);
        painter.translate(part.pixels.topLeft());
        part.plot->setTime(input_.view.time);
        part.plot->print(painter);
    }
}

} // namespace parasol
