#include "ui/results/results.h"

#include "ui/edits/edits.h"

namespace parasol {

Results inPlane(Results results, const View& view) {
    if (results.framed && results.framed->kind != view.inquiry().frame)
        results.framed.reset();
    if (view.inquiry().frame == FrameKind::Fixed)
        return results;
    const Framed none{};
    const Framed& framed = results.framed ? *results.framed : none;
    results.simulation = framed.simulation;
    results.extents = framed.extents;
    results.ghost = framed.ghost;
    results.colours = framed.colours;
    return results;
}

void fitPlane(Results& results, const Scene& scene, const View& view) {
    const Results seen = inPlane(results, view);
    results.fit = fittedRegion(scene, view, fitsPlane(seen.simulation.get(), scene) ? seen.extents.get() : nullptr);
    const std::complex<double> origin = view.inquiry().frame == FrameKind::Fixed ? 0 : centreOfStarts(scene);
    results.origin = {origin.real(), origin.imag()};
}

Pose poseAt(const Results& results, const Scene& scene, std::size_t method, double time) {
    if (!results.framed)
        return {};
    return results.framed->motions.at(counterpartIn(results.framed->simulation->scene, scene, method)).at(time);
}

bool fitsPlane(const Simulation* simulation, const Scene& scene) {
    if (!simulation || hasBodies(simulation->scene) != hasBodies(scene))
        return false;
    return hasBodies(scene) || variableNames(simulation->scene.system).size() == variableNames(scene.system).size();
}

std::size_t counterpartIn(const Scene& other, const Scene& scene, std::size_t method) {
    const std::vector<Method> own = methodsOf(scene);
    const std::vector<Method> others = methodsOf(other);
    if (own.size() == others.size())
        return method;
    const Method& wanted = own.at(method);
    const auto likeness = [&](const Method& each) {
        return std::array{each.quadrature == wanted.quadrature, each.variant == wanted.variant,
                          stepOf(other, each) == stepOf(scene, wanted), each == wanted};
    };
    return std::size_t(std::ranges::max_element(others, {}, likeness) - others.begin());
}

const RuleRun* runFor(const Simulation* simulation, const Scene& scene, std::size_t method) {
    return simulation ? &simulation->runs.at(counterpartIn(simulation->scene, scene, method)) : nullptr;
}

const Orbit* orbitOf(const RuleRun* run, std::size_t orbit) {
    return run && orbit < run->orbits.size() ? &run->orbits[orbit] : nullptr;
}

std::optional<State> stateAt(const Curve& curve, double time) {
    if (curve.knots.empty() || time < curve.knotTime(0) || time > curve.knotTime(curve.knots.size() - 1) * (1 + 1e-9))
        return std::nullopt;
    const std::size_t knot = curve.knotBefore(time);
    State state(curve.mesh.rows.width());
    for (std::size_t i = 0; i < state.size(); ++i)
        state[i] = curve.valueAfter(knot, time, i);
    return state;
}

} // namespace parasol
