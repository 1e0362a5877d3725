#include "ui/studies/results.h"

#include "ui/edits/edits.h"
#include "ui/edits/method_edits.h"
#include "ui/edits/rule_choices.h"

namespace parasol {

const std::shared_ptr<const void>& Results::find(const Study& study, Subject subject) const {
    static const std::shared_ptr<const void> none;
    for (const Entry& entry : entries_)
        if (entry.study == &study && entry.subject == subject)
            return entry.value;
    return none;
}

void Results::set(const Study& study, Subject subject, std::shared_ptr<const void> value) {
    std::erase_if(entries_, [&](const Entry& entry) { return entry.study == &study && entry.subject == subject; });
    if (value)
        entries_.push_back({&study, subject, std::move(value)});
}

bool Results::continues(const Results& earlier) const {
    const auto isUnchanged = [&](const Entry& entry) {
        if (entry.study == &simulationStudy && entry.subject == Subject::Current)
            return simulation() && earlier.simulation() && simulation()->jobNumber == earlier.simulation()->jobNumber;
        return !entry.study->drawnAsTraces ||
               find(*entry.study, entry.subject) == earlier.find(*entry.study, entry.subject);
    };
    return std::ranges::all_of(entries_, isUnchanged) && std::ranges::all_of(earlier.entries_, isUnchanged);
}

const Scene* comparablePinnedScene(const Scene& scene, const View& view) {
    return view.pinned && variableNames(view.pinned->system) == variableNames(scene.system) ? &*view.pinned : nullptr;
}

std::optional<Scene> selectedOrbitAlone(const Scene& scene, const View& view) {
    const std::size_t orbit = selectedOrbit(scene, view);
    if (pointCount(scene) == 0 || orbit >= scene.orbits.size())
        return std::nullopt;
    Scene alone{.system = scene.system,
                .orbits = {scene.orbits[orbit]},
                .h = scene.h,
                .duration = scene.duration,
                .order = scene.order - scene.order % orderStep(methodsOf(scene))};
    setMethods(alone, methodsOf(scene));
    return withoutLabels(std::move(alone));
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
        return std::array{sameRule(each, wanted), each.type == wanted.type, each.variant == wanted.variant,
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
