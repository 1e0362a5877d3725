#include "ui/results/results.h"

#include "ui/document/edits.h"

namespace parasol {

bool fitsPlane(const Simulation* simulation, const Scene& scene) {
    if (!simulation || hasBodies(simulation->scene) != hasBodies(scene))
        return false;
    return hasBodies(scene) || variableNames(simulation->scene.system).size() == variableNames(scene.system).size();
}

const Orbit* orbitOf(const Simulation* simulation, const Method& method, std::size_t orbit) {
    if (!simulation)
        return nullptr;
    const auto run = std::ranges::find(simulation->runs, method, &RuleRun::method);
    return run != simulation->runs.end() && orbit < run->orbits.size() ? &run->orbits[orbit] : nullptr;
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
