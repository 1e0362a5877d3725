#include "ui/results/inquiry_jobs.h"

#include "core/plane/tracers.h"
#include "ui/edits/group_edits.h"
#include <numeric>

namespace parasol {
namespace {

/// The variables that are not plotted are those of the selected orbit's start, as in a map.
State stateWith(const Scene& scene, const View& view, QPointF plotted) {
    Scene moved{.system = scene.system, .orbits = scene.orbits};
    if (moved.orbits.empty())
        moved.orbits.emplace_back(variableNames(scene.system).size());
    movePoint(moved, view, view.selected, plotted);
    return moved.orbits.at(selectedOrbit(scene, view));
}

/// A saddle out of sight may have its separatrix in view. The edges are round, so that panning seldom moves them.
Interval searchedAbout(Interval shown, Interval orbits) {
    const double width = shown.second - shown.first;
    const bool near = std::max(shown.second, orbits.second) - std::min(shown.first, orbits.first) < 1000 * width;
    const Interval both =
        near ? Interval(std::min(shown.first, orbits.first), std::max(shown.second, orbits.second)) : shown;
    const double step = std::exp2(std::ceil(std::log2(both.second - both.first)) - 1);
    return {step * (std::floor(both.first / step) - 1), step * (std::ceil(both.second / step) + 1)};
}

} // namespace

Framed FrameJob::compute(const Control& control) const {
    Framed framed{kind, {}, {}, {}, {}, colours};
    Simulation seen = *simulation;
    for (RuleRun& run : seen.runs)
        run = framed.motions.emplace_back(kind, seen.scene, run).appliedTo(run, control.stop);
    if (fitsPlane(ghost.get(), seen.scene)) {
        // Each panel has its own copy, which takes the panel's motion.
        PinnedSimulation pinned = *ghost;
        std::vector<Method> methods;
        pinned.runs.clear();
        for (std::size_t method = 0; method < seen.runs.size(); ++method) {
            pinned.runs.push_back(
                framed.motions[method].appliedTo(*runFor(ghost.get(), seen.scene, method), control.stop));
            methods.push_back(pinned.runs.back().method);
        }
        setMethods(pinned.scene, methods);
        framed.ghost = std::make_shared<PinnedSimulation>(std::move(pinned));
    }
    framed.extents =
        control.stop.stop_requested() ? extents : std::make_shared<Extents>(extentsInFrame(seen, *extents));
    framed.simulation = std::make_shared<Simulation>(std::move(seen));
    return framed;
}

Probes ProbeJob::compute(const Control& control) const {
    Probes probes;
    for (const ProbeRequest& request : requests)
        probes.push_back(hasAction(request.method) ? std::optional(probeAt(request, control)) : std::nullopt);
    return probes;
}

Tracers TracersJob::compute(const Control& control) const {
    Tracers tracers{simulation->scene, {}};
    for (const RuleRun& run : simulation->runs) {
        const auto progress = [&](double share) {
            if (control.progress)
                control.progress((double(tracers.paths.size()) + share) / double(simulation->runs.size()));
        };
        tracers.paths.push_back(tracerPaths(simulation->scene, run, starts, {control.stop, progress}));
    }
    return tracers;
}

Breakdowns BreakdownsJob::compute(const Control& control) const {
    Breakdowns breakdowns{simulation, orbit, {}};
    for (std::size_t run = 0; run < simulation->runs.size(); ++run)
        breakdowns.ofRuns.push_back(breakdownOf(*simulation, run, orbit, control));
    return breakdowns;
}

std::optional<FrameJob> frameJob(const Results& results, const View& view) {
    if (view.inquiry().frame == FrameKind::Fixed || !results.simulation || !hasBodies(results.simulation->scene))
        return std::nullopt;
    return FrameJob{view.inquiry().frame, results.simulation, results.extents, results.ghost, results.colours};
}

std::optional<PhasePortraitJob> phasePortraitJob(const Scene& scene, const View& view, const Results& results,
                                                 const Viewport& plane) {
    const bool searches = view.shows(Layer::Equilibria) || view.shows(Layer::Separatrices);
    if (hasBodies(scene) || !(searches || view.shows(Layer::Directions)))
        return std::nullopt;
    const Region& shown = plane.region;
    PhasePortraitRequest request{scene.system, stateWith(scene, view, {}), {view.xVariable, view.yVariable}, shown};
    if (searches) {
        const auto [left, right] = searchedAbout({shown.left, shown.right}, {results.fit.left, results.fit.right});
        const auto [bottom, top] = searchedAbout({shown.bottom, shown.top}, {results.fit.bottom, results.fit.top});
        request.searched = {left, right, bottom, top};
        request.separatrices = view.shows(Layer::Separatrices);
    }
    if (view.shows(Layer::Directions)) {
        const double cell = std::sqrt(std::max(1.0, double(plane.pixels.width()) * plane.pixels.height())) / 16;
        request.arrows = {std::max(2, qRound(plane.pixels.width() / cell)),
                          std::max(2, qRound(plane.pixels.height() / cell))};
        for (const std::size_t axis : {0U, 1U})
            request.logarithmic.at(axis) = valueFor(view.additions.scales, planePlot, axis) == Scale::Log &&
                                           (axis == 0 ? shown.left : shown.bottom) > 0;
    }
    return PhasePortraitJob{request};
}

QString whyNoProbe(const Scene& scene) {
    if (hasBodies(scene) && pointCount(scene) == 0)
        return "There is no " + pointNoun(scene) + " to put here.";
    if (variableNames(scene.system).size() > mostVariablesForRates)
        return QString("The eigenvalues of P are found for up to %1 variables.").arg(mostVariablesForRates);
    return {};
}

std::optional<ProbeJob> probeJob(const Scene& scene, const View& view, const Viewport& plane) {
    if (!view.inquiry().probe || !whyNoProbe(scene).isEmpty() || plane.pixels.isEmpty())
        return std::nullopt;
    const Region& region = plane.region;
    const double aspect =
        (region.top - region.bottom) / plane.pixels.height() / (region.right - region.left) * plane.pixels.width();
    const auto [x, y] = plottedVariables(scene, view, view.selected);
    ProbeJob job;
    for (const Method& method : methodsOf(scene))
        job.requests.push_back({scene.system,
                                method,
                                stepOf(scene, method),
                                stateWith(scene, view, *view.inquiry().probe),
                                {x, y},
                                aspect});
    return job;
}

std::optional<EllipsesJob> ellipsesJob(const Scene& scene, const View& view) {
    constexpr std::size_t mostShown = 8;
    if (!view.shows(Layer::Ellipse) || pointCount(scene) == 0)
        return std::nullopt;
    EllipsesJob job{mathematicsOf(scene), std::vector<std::size_t>(pointCount(scene)), {}};
    job.scene.kick.clear();
    job.scene.anchor = 0;
    std::iota(job.points.begin(), job.points.end(), 0);
    if (job.points.size() > mostShown)
        job.points = selectionOf(scene, view);
    job.points.resize(std::min(job.points.size(), mostShown));
    for (const std::size_t point : job.points) {
        const auto [x, y] = plottedVariables(scene, view, point);
        job.owners.push_back({hasBodies(scene) ? 0 : point, {x, y}});
    }
    return job;
}

std::optional<TracersJob> tracersJob(const Results& results, const View& view) {
    if (view.inquiry().tracers.empty() || !results.simulation)
        return std::nullopt;
    return TracersJob{results.simulation, view.inquiry().tracers};
}

std::optional<BreakdownsJob> breakdownsJob(const Results& results, const View& view, const PaneNeeds& pane) {
    const Simulation* simulation = results.simulation.get();
    if (!pane.breakdowns || !simulation || selectedOrbit(simulation->scene, view) >= simulation->scene.orbits.size())
        return std::nullopt;
    return BreakdownsJob{results.simulation, selectedOrbit(simulation->scene, view)};
}

} // namespace parasol
