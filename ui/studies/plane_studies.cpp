#include "ui/studies/plane_studies.h"

#include "core/plane/tracers.h"
#include "ui/edits/mesh_times.h"
#include "ui/studies/blob_study.h"

namespace parasol {
namespace {

using SharedSimulation = std::shared_ptr<const SimulationResult>;

MovingFrameResult inMovingFrame(FrameKind kind, const SharedSimulation& fixed, const SharedSimulation& fixedPinned,
                                const Control& control) {
    MovingFrameResult result{kind};
    SimulationResult seen = *fixed;
    for (RuleRun& run : seen.runs)
        run = result.motions.emplace_back(kind, seen.scene, run).appliedTo(run, control.stop);
    if (fitsPlane(fixedPinned.get(), seen.scene)) {
        // Each panel has its own copy of the pinned run, which takes that panel's motion.
        SimulationResult pinned = *fixedPinned;
        std::vector<Method> methods;
        pinned.runs.clear();
        for (std::size_t method = 0; method < seen.runs.size(); ++method) {
            pinned.runs.push_back(
                result.motions[method].appliedTo(*runFor(fixedPinned.get(), seen.scene, method), control.stop));
            methods.push_back(pinned.runs.back().method);
        }
        setMethods(pinned.scene, methods);
        result.pinned = std::make_shared<SimulationResult>(std::move(pinned));
    }
    if (!control.stop.stop_requested())
        seen.extents = extentsInFrame(seen, fixed->extents);
    result.simulation = std::make_shared<SimulationResult>(std::move(seen));
    return result;
}

JobFor<MovingFrameResult> movingFrameJob(const StudyInput& input) {
    const SharedSimulation simulation = input.results.of(simulationStudy);
    if (input.view.additions.frame == FrameKind::Fixed || !simulation || !hasBodies(simulation->scene))
        return {};
    return {inMovingFrame, input.view.additions.frame, simulation, input.results.of(simulationStudy, Subject::Pinned)};
}

Tracers moveTracers(const SharedSimulation& simulation, const std::vector<std::array<double, 2>>& starts,
                    const Control& control) {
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

JobFor<Tracers> tracersJob(const StudyInput& input) {
    if (input.view.additions.tracers.empty() || !input.results.simulation())
        return {};
    if (!input.results.simulation()->finished)
        return KeepLastJob();
    return {moveTracers, input.results.of(simulationStudy), input.view.additions.tracers};
}

JobFor<Polylines> levelsJob(const StudyInput& input) {
    const View& view = input.view;
    if (!input.display.plane || !view.shows(Layer::Levels) || hasBodies(input.scene))
        return {};
    return {levelCurves,    input.scene.system, stateWith(input.scene, view, {}),
            view.xVariable, view.yVariable,     input.display.plane->region};
}

/// The interval in which equilibria are sought. It reaches beyond what is shown, since a saddle out of sight may have
/// its separatrix in view. Its ends are round numbers, so that panning seldom moves them.
Interval searchedAbout(Interval shown, Interval orbits) {
    const double width = shown.second - shown.first;
    const bool near = std::max(shown.second, orbits.second) - std::min(shown.first, orbits.first) < 1000 * width;
    const Interval both =
        near ? Interval(std::min(shown.first, orbits.first), std::max(shown.second, orbits.second)) : shown;
    const double step = std::exp2(std::ceil(std::log2(both.second - both.first)) - 1);
    return {step * (std::floor(both.first / step) - 1), step * (std::ceil(both.second / step) + 1)};
}

JobFor<PhasePortrait> phasePortraitJob(const StudyInput& input) {
    const Scene& scene = input.scene;
    const View& view = input.view;
    const bool searches = view.shows(Layer::Equilibria) || view.shows(Layer::Separatrices);
    if (!input.display.plane || hasBodies(scene) || !(searches || view.shows(Layer::Directions)))
        return {};
    const Viewport& plane = *input.display.plane;
    const Region& shown = plane.region;
    PhasePortraitRequest request{scene.system, stateWith(scene, view, {}), {view.xVariable, view.yVariable}, shown};
    if (searches) {
        const Region& fit = input.results.fit;
        const auto [left, right] = searchedAbout({shown.left, shown.right}, {fit.left, fit.right});
        const auto [bottom, top] = searchedAbout({shown.bottom, shown.top}, {fit.bottom, fit.top});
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
    return {phasePortraitOf, request};
}

/// For each flow, the positions of the bodies and the frame of reference that they are seen in.
using Flows = std::vector<std::pair<State, Pose>>;

std::vector<Polylines> streamlinesOf(const SystemDefinition& system, const Flows& flows, const Region& region,
                                     const Control& control) {
    std::vector<Polylines> curves;
    curves.reserve(flows.size());
    for (const auto& [positions, pose] : flows)
        curves.push_back(positions.empty() ? Polylines()
                                           : streamlinesInFrame(system, positions, pose, region, control));
    return curves;
}

JobFor<std::vector<Polylines>> streamlinesJob(const StudyInput& input) {
    const Simulation* simulation = input.results.simulation();
    const DisplayState& display = input.display;
    if (!display.plane || !display.time || !input.view.shows(Layer::Streamlines) || !simulation ||
        !kindOf(simulation->scene.system).inducedFlow || simulation->scene.orbits.empty())
        return {};
    const Scene& scene = simulation->scene;
    Flows flows;
    for (std::size_t method = 0; method < simulation->runs.size(); ++method) {
        const RuleRun& run = simulation->runs[method];
        if (input.view.additions.frame == FrameKind::Fixed) {
            // Where the steps differ, not every method's curve reaches the end.
            if (const std::optional<State> positions = stateAt(run.orbits.front().exact, *display.time);
                positions && flows.empty())
                flows.emplace_back(*positions, Pose());
        } else if (input.results.of(movingFrameStudy)) {
            // A frame moves with its panel's modified solution, so only the flow of that solution stands still in it.
            const double time = std::min(*display.time, endTime(scene, run.method));
            flows.emplace_back(stateAt(run.orbits.front().modified, time).value_or(State()),
                               poseAt(input.results, scene, method, time));
        }
    }
    return {streamlinesOf, scene.system, std::move(flows), display.plane->region};
}

JobFor<MapImage> planeMapImageJob(const StudyInput& input) {
    const auto map = input.display.plane ? planeMapJob(input.scene, input.view, *input.display.plane) : std::nullopt;
    return map ? mapImageJob(*map, input.display) : JobFor<MapImage>();
}

JobFor<MapImage> insetMapImageJob(const StudyInput& input) {
    const std::shared_ptr<const MapImage> whole = input.results.of(planeMapStudy);
    auto map = whole && input.display.inset ? planeMapJob(input.scene, input.view, *input.display.inset) : std::nullopt;
    if (!map)
        return {};
    map->scale = whole->scale;
    return {computeMapImage, *map, 1};
}

} // namespace

const StudyOf<MovingFrameResult> movingFrameStudy(movingFrameJob,
                                                  {.reads = {&simulationStudy}, .finishesOldJob = true});
const StudyOf<Tracers>
    tracersStudy(tracersJob, {.activity = "Moving the tracers", .reads = {&simulationStudy}, .drawnAsTraces = false});
const StudyOf<Polylines> levelsStudy(levelsJob, {.drawnAsTraces = false});
const StudyOf<PhasePortrait> phasePortraitStudy(phasePortraitJob, {.reads = {&simulationStudy, &movingFrameStudy},
                                                                   .drawnAsTraces = false});
const StudyOf<std::vector<Polylines>> streamlinesStudy(streamlinesJob, {.reads = {&simulationStudy, &movingFrameStudy},
                                                                        .followsTime = true,
                                                                        .finishesOldJob = true,
                                                                        .drawnAsTraces = false});
const StudyOf<MapImage> planeMapStudy(planeMapImageJob, mapStudyOptions());
const StudyOf<MapImage> insetMapStudy(insetMapImageJob, mapStudyOptions());

Results inPlane(Results results, const View& view) {
    std::shared_ptr<const MovingFrameResult> moving = results.of(movingFrameStudy);
    if (moving && moving->kind != view.additions.frame)
        moving.reset();
    results.set(movingFrameStudy, Subject::Current, moving);
    if (view.additions.frame != FrameKind::Fixed) {
        results.set(simulationStudy, Subject::Current, moving ? moving->simulation : nullptr);
        results.set(simulationStudy, Subject::Pinned, moving ? moving->pinned : nullptr);
    }
    return results;
}

void fitPlane(Results& results, const Scene& scene, const View& view) {
    const Results seen = inPlane(results, view);
    const std::shared_ptr<const BlobResult> blob = results.of(blobStudy);
    results.fit = fittedRegion(scene, view, fitsPlane(seen.simulation(), scene) ? seen.extents() : nullptr,
                               blob ? blob->variables : std::span<const Range>());
    const std::complex<double> origin = view.additions.frame == FrameKind::Fixed ? 0 : centreOfStarts(scene);
    results.origin = {origin.real(), origin.imag()};
}

Pose poseAt(const Results& results, const Scene& scene, std::size_t method, double time) {
    const std::shared_ptr<const MovingFrameResult> moving = results.of(movingFrameStudy);
    return moving ? moving->motions.at(counterpartIn(moving->simulation->scene, scene, method)).at(time) : Pose();
}

std::optional<MapJob> planeMapJob(const Scene& scene, const View& view, const Viewport& plane) {
    if (!view.map || (hasBodies(scene) && pointCount(scene) == 0))
        return std::nullopt;
    const std::vector<std::string> names = variableNames(scene.system);
    const auto [x, y] = plottedVariables(scene, view, view.selected);
    return mapJobFor(scene, view, *view.map, names.at(x), names.at(y), plane.region, plane.pixels);
}

} // namespace parasol
