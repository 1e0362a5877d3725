#include "ui/export/figure.h"

#include "ui/charts/plane_chart.h"
#include "ui/document/playback.h"
#include "ui/drawing/chart_painting.h"
#include "ui/panes/pane.h"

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
auto computed(const std::optional<Job>& job) {
    using Value = decltype(job->compute({}));
    return job ? std::make_shared<const Value>(job->compute({})) : nullptr;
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
    : settings_(settings), picture_{scene, std::move(view), {}, settings.style} {
    View& shown = picture_.view;
    Results& results = picture_.results;
    if (settings.content == Content::Plane)
        shown.pane = {};
    const PaneNeeds& needs = paneOf(shown).needs;
    if (settings.content == Content::Pane) {
        shown.layers.clear();
        shown.map.reset();
        shown.ghost.reset();
    }
    // A scene that is paused at its end is a picture of the whole run, and needs no heads.
    if (shown.time >= endTime(scene) - 1e-6 * scene.h)
        shown.time = shown.trail > 0 ? std::optional(endTime(scene)) : std::nullopt;
    results.simulation = std::make_shared<Simulation>(simulate(scene, partsFor(scene, shown, needs), control));
    results.extents = std::make_shared<Extents>(extentsOf(*results.simulation));
    results.fit = fittedRegion(scene, shown, results.extents.get());
    if (shown.ghost)
        results.ghost = std::make_shared<Simulation>(simulate(*shown.ghost, ghostParts, control));
    if (const std::optional<Scene> job = convergenceJob(scene, shown, needs))
        results.convergence = std::make_shared<Convergence>(studyConvergence(*job, OrderSweep::AllOrders, control));
    layOutParts();

    // A map can add to the legend, and so move the axes: a coarse one settles the layout for the fine one.
    for (const int cell : {16, 1}) {
        if (const auto job = planeMapJob(scene, shown, viewportOf(parts_.front())))
            results.planeMap = computeMapPicture(*job, cell, control);
        if (const auto job = paneMapJob(scene, shown, needs, results.extents.get(), viewportOf(parts_.back())))
            results.paneMap = computeMapPicture(*job, cell, control);
        layOutParts();
    }
    results.levels = computed(levelsJob(scene, shown, viewportOf(parts_.front())));
    moveTo(shown.time.value_or(endTime(scene)));
}

void Figure::moveTo(double time) {
    Results& results = picture_.results;
    results.streamlines =
        computed(streamlinesJob(results.simulation.get(), picture_.view, viewportOf(parts_.front()), time));
    results.spectra = computed(spectraJob(results.simulation.get(), picture_.view, paneOf(picture_.view).needs, time));
    layOutParts();
}

Viewport Figure::viewportOf(const Part& part) const {
    // Print gains nothing from a finer map than this.
    constexpr QSize finest(1500, 1500);
    const Frame& frame = part.layout.panels.front().frame;
    return {frame.region(), (frame.rect.size() * settings_.scale()).toSize().boundedTo(finest)};
}

void Figure::layOutParts() {
    const auto picture = std::make_shared<const Picture>(picture_);
    const QRect whole({}, settings_.pixels);
    const int split = settings_.content == Content::PlaneAndPane ? qRound(0.64 * whole.height()) : 0;
    parts_.clear();
    if (settings_.content != Content::Pane)
        parts_.push_back({planeChart(picture), {}, split > 0 ? QRect(0, 0, whole.width(), split) : whole});
    if (settings_.content != Content::Plane)
        parts_.push_back({paneChart(picture), {}, whole.adjusted(0, split, 0, 0)});
    if (settings_.content == Content::Pane)
        parts_.front().chart.scenery.legendPlace = LegendPlace::Below;
    if (settings_.title)
        parts_.front().chart.scenery.heading = headingOf(picture_.scene.title);
    for (Part& part : parts_)
        part.layout = layOut(part.chart.scenery, QSizeF(part.pixels.size()) / settings_.scale(), axes_);
}

void Figure::paint(QPaintDevice& device, double devicePixels) {
    PlotPainter painter(device);
    for (const Part& part : parts_) {
        painter->save();
        painter->translate(QPointF(part.pixels.topLeft()) * devicePixels);
        painter->scale(settings_.scale() * devicePixels, settings_.scale() * devicePixels);
        paintScenery(painter, part.chart.scenery, part.layout, axes_, Medium::Print);
        paintData(*painter, part.chart, part.layout, picture_.view.time, Medium::Print);
        painter->restore();
    }
}

} // namespace parasol
