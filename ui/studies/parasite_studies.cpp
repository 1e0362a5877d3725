#include "ui/studies/parasite_studies.h"

#include "ui/edits/group_edits.h"
#include "ui/edits/mesh_times.h"

#include <numeric>

namespace parasol {
namespace {

Probes probesAt(const std::vector<ProbeRequest>& requests, const Control& control) {
    Probes probes;
    for (const ProbeRequest& request : requests)
        probes.push_back(hasAction(request.method) ? std::optional(probeAt(request, control)) : std::nullopt);
    return probes;
}

JobFor<Probes> probeJob(const StudyInput& input) {
    const Scene& scene = input.scene;
    const View& view = input.view;
    const std::optional<Viewport>& plane = input.display.plane;
    if (!view.additions.probe || !plane || plane->pixels.isEmpty() || !whyNoProbe(scene).isEmpty())
        return {};
    const Region& region = plane->region;
    const double aspect =
        (region.top - region.bottom) / plane->pixels.height() / (region.right - region.left) * plane->pixels.width();
    const auto [x, y] = plottedVariables(scene, view, view.selected);
    const State state = stateWith(scene, view, *view.additions.probe);
    std::vector<ProbeRequest> requests;
    for (const Method& method : methodsOf(scene))
        requests.push_back({scene.system, method, stepOf(scene, method), state, {x, y}, aspect});
    return {probesAt, std::move(requests)};
}

Ellipses ellipsesOf(const Scene& scene, const std::vector<std::size_t>& points, const std::vector<EllipseOwner>& owners,
                    const Control& control) {
    return {scene, points, parasiteEllipses(scene, owners, control)};
}

JobFor<Ellipses> ellipsesJob(const StudyInput& input) {
    constexpr std::size_t mostShown = 8;
    if (!input.view.shows(Layer::Ellipse) || pointCount(input.scene) == 0)
        return {};
    Scene scene = mathematicsOf(input.scene);
    scene.kick.clear();
    scene.anchor = 0;
    std::vector<std::size_t> points(pointCount(scene));
    std::iota(points.begin(), points.end(), 0);
    if (points.size() > mostShown)
        points = selectionOf(scene, input.view);
    points.resize(std::min(points.size(), mostShown));
    std::vector<EllipseOwner> owners;
    for (const std::size_t point : points) {
        const auto [x, y] = plottedVariables(scene, input.view, point);
        owners.push_back({hasBodies(scene) ? 0 : point, {x, y}});
    }
    return {ellipsesOf, std::move(scene), std::move(points), std::move(owners)};
}

/// Each point comes with the index of its method.
using MethodPoints = std::vector<std::pair<std::size_t, State>>;

Spectra spectraAt(const SystemDefinition& system, const std::vector<Method>& methods, const MethodPoints& points,
                  const Control& control) {
    Spectra spectra;
    for (const auto& [method, state] : points)
        if (!control.stop.stop_requested())
            spectra.emplace_back(method, parasiticEigenvalues(system, methods.at(method), state));
    return spectra;
}

JobFor<Spectra> spectraJob(const StudyInput& input) {
    const Simulation* simulation = input.results.simulation();
    if (!simulation || !input.display.time || !hasRates(simulation->scene))
        return {};
    const Scene& scene = simulation->scene;
    std::vector<Method> methods = methodsOf(scene);
    MethodPoints points;
    for (std::size_t i = 0; i < methods.size(); ++i) {
        const std::size_t step = stepAt(scene, methods[i], *input.display.time);
        if (const Orbit* orbit = orbitOf(&simulation->runs.at(i), selectedOrbit(scene, input.view));
            orbit && orbit->discrete.has(step) && hasAction(methods[i]))
            points.emplace_back(i, State(orbit->discrete.at(step).begin(), orbit->discrete.at(step).end()));
    }
    return {spectraAt, scene.system, std::move(methods), std::move(points)};
}

Breakdowns breakdownsOf(const std::shared_ptr<const SimulationResult>& simulation, std::size_t orbit,
                        const Control& control) {
    Breakdowns breakdowns{simulation, orbit, {}};
    for (std::size_t run = 0; run < simulation->runs.size(); ++run)
        breakdowns.ofRuns.push_back(breakdownOf(*simulation, run, orbit, control));
    return breakdowns;
}

JobFor<Breakdowns> breakdownsJob(const StudyInput& input) {
    const std::shared_ptr<const SimulationResult> simulation = input.results.of(simulationStudy);
    if (!simulation || selectedOrbit(simulation->scene, input.view) >= simulation->scene.orbits.size())
        return {};
    if (!simulation->finished || simulation->parts.draft)
        return KeepLastJob();
    return {breakdownsOf, simulation, selectedOrbit(simulation->scene, input.view)};
}

} // namespace

const StudyOf<Probes> probeStudy(probeJob, {.finishesOldJob = true, .drawnAsTraces = false});
const StudyOf<Ellipses> ellipsesStudy(ellipsesJob, {.activity = "Computing the ellipses", .drawnAsTraces = false});
const StudyOf<Spectra>
    spectraStudy(spectraJob,
                 {.reads = {&simulationStudy}, .followsTime = true, .finishesOldJob = true, .drawnAsTraces = false});
const StudyOf<Breakdowns> breakdownsStudy(breakdownsJob, {.activity = "Checking the prediction",
                                                          .priority = Study::Priority::Background,
                                                          .reads = {&simulationStudy},
                                                          .drawnAsTraces = false});

QString whyNoProbe(const Scene& scene) {
    if (hasBodies(scene) && pointCount(scene) == 0)
        return "There is no " + pointNoun(scene) + " to put here.";
    if (!hasRates(scene))
        return QString("The eigenvalues of P are found for up to %1 variables.").arg(mostVariablesForRates);
    return {};
}

} // namespace parasol
