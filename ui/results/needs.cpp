#include "ui/results/needs.h"

#include "core/scene/limits.h"
#include "ui/edits/edits.h"
#include "ui/edits/mesh_times.h"

namespace parasol {
namespace {

bool hasRates(const Scene& scene) {
    return variableNames(scene.system).size() <= mostVariablesForRates;
}

/// Zero has no size of its own. Where the units make 2 absurd, the orbit tells how far the variable goes.
double sizeAboutZero(const Scene& scene, const Extents::OfOrbit* extents, const std::string& name) {
    constexpr double usual = 2;
    const std::vector<std::string> names = variableNames(scene.system);
    const auto variable = std::size_t(std::ranges::find(names, name) - names.begin());
    if (!extents || extents->variables.size() != names.size() || variable == names.size())
        return usual;
    const Range& range = extents->variables[variable];
    const double size = std::max(-range.least, range.most);
    return size > 0 && !isOrdinarySize(size) ? size : usual;
}

/// A range about a quantity's present value, which stays the same under small changes of that value.
std::pair<double, double> usualRange(const Scene& scene, const Extents::OfOrbit* extents, const std::string& name) {
    const auto roundedUp = [](double size) { return std::exp2(std::ceil(std::log2(std::clamp(size, 1e-100, 1e100)))); };
    if (name == "h")
        return {roundedUp(finestStep(scene)) / 8, roundedUp(coarsestStep(scene)) * 1.25};
    if (isBlendAxis(scene.system, name))
        return {0, 1};
    const double value = axisValue(scene, name);
    const double size = roundedUp(value == 0 ? sizeAboutZero(scene, extents, name) : 1.05 * std::abs(value));
    return {value > 0 ? 0 : -size, value < 0 ? 0 : size};
}

/// Empty unless the scene has the selected orbit, which a pinned one may not.
std::optional<Scene> selectedOrbitAlone(const Scene& scene, const View& view) {
    const std::size_t orbit = selectedOrbit(scene, view);
    if (pointCount(scene) == 0 || orbit >= scene.orbits.size())
        return std::nullopt;
    Scene alone{.system = scene.system,
                .orbits = {scene.orbits[orbit]},
                .h = scene.h,
                .duration = scene.duration,
                .order = scene.order / 2 * 2};
    setMethods(alone, methodsOf(scene));
    return alone;
}

/// Moves a range into that of θ, and keeps its width as far as there is room.
void keepWithinBlends(double& from, double& to) {
    if (from >= 0 && to <= 1)
        return;
    const double width = std::clamp(to - from, 1e-6, 1.0);
    from = std::clamp(from, 0.0, 1 - width);
    to = std::min(from + width, 1.0);
}

} // namespace

SimulationParts partsFor(const Scene& scene, const View& view, const PaneNeeds& pane) {
    const KindOfSystem& kind = kindOf(scene.system);
    // The swinging pendulum and the streamlines follow the exact solution; frames, ellipses and tracers the modified
    // one.
    return {.exact = view.shows(Layer::Exact) || pane.curves || kind.swings ||
                     (kind.inducedFlow && view.shows(Layer::Streamlines)),
            .modified = view.shows(Layer::Modified) || view.shows(Layer::Segments) || pane.curves ||
                        view.shows(Layer::Ellipse) || view.inquiry().frame != FrameKind::Fixed ||
                        !view.inquiry().tracers.empty(),
            .full = view.shows(Layer::Prediction) || view.shows(Layer::Envelope) || pane.full,
            .parasite = pane.parasite,
            .energy = pane.energy,
            .localRate = (pane.localRate || view.shows(Layer::RateColours)) && hasRates(scene),
            .smooth = true};
}

PinnedSimulation GhostJob::compute(const Control& control) const {
    PinnedSimulation pinned{simulate(scene, parts, control), {}};
    pinned.extents = extentsOf(pinned);
    return pinned;
}

std::vector<Polylines> StreamlinesJob::compute(const Control& control) const {
    std::vector<Polylines> curves;
    curves.reserve(flows.size());
    for (const auto& [positions, pose] : flows)
        curves.push_back(positions.empty() ? Polylines()
                                           : streamlinesInFrame(system, positions, pose, region, control));
    return curves;
}

Spectra SpectraJob::compute(const Control& control) const {
    Spectra spectra;
    for (const auto& [method, state] : points)
        if (!control.stop.stop_requested())
            spectra.emplace_back(method, parasiticEigenvalues(system, methods.at(method), state));
    return spectra;
}

std::optional<GhostJob> ghostJob(const View& view, const PaneNeeds& pane) {
    if (!view.ghost)
        return std::nullopt;
    return GhostJob{*view.ghost, {.exact = false, .parasite = pane.parasite, .energy = pane.energy, .smooth = true}};
}

std::optional<LevelsJob> levelsJob(const Scene& scene, const View& view, const Viewport& plane) {
    if (!view.shows(Layer::Levels) || hasBodies(scene))
        return std::nullopt;
    State state = scene.orbits.empty() ? State(variableNames(scene.system).size()) : scene.orbits.at(view.selected);
    state.at(view.xVariable) = state.at(view.yVariable) = 0;
    return LevelsJob{scene.system, state, view.xVariable, view.yVariable, plane.region};
}

std::optional<StreamlinesJob> streamlinesJob(const Results& results, const View& view, const Viewport& plane,
                                             double time) {
    const Simulation* simulation = results.simulation.get();
    if (!view.shows(Layer::Streamlines) || !simulation || !kindOf(simulation->scene.system).inducedFlow ||
        simulation->scene.orbits.empty())
        return std::nullopt;
    const Scene& scene = simulation->scene;
    StreamlinesJob job{scene.system, {}, plane.region};
    if (view.inquiry().frame != FrameKind::Fixed) {
        // A frame goes with its panel's modified solution, so only the flow of that one stands still in it.
        for (std::size_t method = 0; method < simulation->runs.size() && results.framed; ++method) {
            const RuleRun& run = simulation->runs[method];
            const double own = std::min(time, endTime(scene, run.method));
            job.flows.emplace_back(stateAt(run.orbits.front().modified, own).value_or(State()),
                                   poseAt(results, scene, method, own));
        }
        return job;
    }
    // Where the steps differ, not every method's curve reaches the end.
    for (const RuleRun& run : simulation->runs)
        if (const std::optional<State> positions = stateAt(run.orbits.front().exact, time);
            positions && job.flows.empty())
            job.flows.emplace_back(*positions, Pose());
    return job;
}

std::optional<SpectraJob> spectraJob(const Simulation* simulation, const View& view, const PaneNeeds& pane,
                                     double time) {
    if (!pane.spectra || !simulation || !hasRates(simulation->scene))
        return std::nullopt;
    const Scene& scene = simulation->scene;
    SpectraJob job{scene.system, methodsOf(scene), {}};
    for (std::size_t i = 0; i < job.methods.size(); ++i) {
        const std::size_t step = stepAt(scene, job.methods[i], time);
        if (const Orbit* orbit = orbitOf(&simulation->runs.at(i), selectedOrbit(scene, view));
            orbit && orbit->discrete.has(step) && hasAction(job.methods[i]))
            job.points.emplace_back(i, State(orbit->discrete.at(step).begin(), orbit->discrete.at(step).end()));
    }
    return job;
}

std::optional<MapJob> planeMapJob(const Scene& scene, const View& view, const Viewport& plane) {
    if (!view.map || (hasBodies(scene) && pointCount(scene) == 0))
        return std::nullopt;
    const std::vector<std::string> names = variableNames(scene.system);
    const auto [x, y] = plottedVariables(scene, view, view.selected);
    return mapJobFor(scene, view, *view.map, names.at(x), names.at(y), plane.region, plane.pixels);
}

std::optional<MapJob> paneMapJob(const Scene& scene, const View& view, const PaneNeeds& needs, const Extents* extents,
                                 const Viewport& pane) {
    const MapPaneView map = resolvedMapPane(scene, view, extents);
    if (!needs.map || map.x == map.y || pane.region != map.region)
        return std::nullopt;
    return mapJobFor(scene, view, map.kind, map.x, map.y, pane.region, pane.pixels);
}

std::optional<Scene> convergenceJob(const Scene& scene, const View& view, const PaneNeeds& pane) {
    return pane.convergence ? selectedOrbitAlone(scene, view) : std::nullopt;
}

std::optional<Scene> costJob(const Scene& scene, const View& view, const PaneNeeds& pane) {
    std::optional<Scene> job = pane.cost ? selectedOrbitAlone(scene, view) : std::nullopt;
    if (job)
        job->start = scene.start;
    return job;
}

const Scene* comparableGhost(const Scene& scene, const View& view) {
    return view.ghost && variableNames(view.ghost->system) == variableNames(scene.system) ? &*view.ghost : nullptr;
}

MapPaneView resolvedMapPane(const Scene& scene, const View& view, const Extents* extents) {
    MapPaneView map = view.mapPane;
    const std::vector<std::string> names = mapAxisNames(scene.system);
    if (map.x.empty())
        map.x = names.front() != map.y ? names.front() : names.back();
    if (map.y.empty() || map.y == map.x)
        map.y = names.back() != map.x ? names.back() : names.front();
    const std::size_t orbit = selectedOrbit(scene, view);
    const Extents::OfOrbit* own = extents && orbit < extents->orbits.size() ? &extents->orbits[orbit] : nullptr;
    const Scene mapped = withSelectedFirst(scene, view);
    const auto [left, right] = usualRange(mapped, own, map.x);
    const auto [bottom, top] = usualRange(mapped, own, map.y);
    Region& region = map.region ? *map.region : map.region.emplace(Region{left, right, bottom, top});
    const auto takeChoices = [&view](std::size_t axis, double& from, double& to) {
        std::tie(from, to) = valueFor(view.ranges, "map", axis).value_or(Interval(from, to));
        if (valueFor(view.additions.scales, "map", axis) == Scale::Log && from <= 0 && to > 0)
            from = to / 1000;
    };
    takeChoices(0, region.left, region.right);
    takeChoices(1, region.bottom, region.top);
    // Towards h = 0 the number of steps has no bound.
    const auto keepPositive = [&](double& from, double& to) {
        to = std::max(to, 100 * scene.duration / limits::steps);
        from = std::max(from, to / 50);
    };
    if (map.x == "h")
        keepPositive(region.left, region.right);
    if (map.y == "h")
        keepPositive(region.bottom, region.top);
    if (isBlendAxis(scene.system, map.x))
        keepWithinBlends(region.left, region.right);
    if (isBlendAxis(scene.system, map.y))
        keepWithinBlends(region.bottom, region.top);
    return map;
}

} // namespace parasol
