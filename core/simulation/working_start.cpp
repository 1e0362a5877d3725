#include "core/simulation/working_start.h"

#include "core/simulation/simulation.h"

#include <array>
#include <random>

namespace parasol {

std::optional<State> findWorkingStart(const Scene& scene, const Control& control) {
    constexpr int candidates = 150;
    constexpr double mostSteps = 2000;
    // Most domains hold the first few values, so the early candidates take only those.
    constexpr std::array values{1.0, 0.5, 2.0, 0.2, 1.5, 0.1, 0.0, 3.0, -0.5, -1.0, 5.0, -2.0, 10.0, 0.01, -5.0, 100.0};

    Scene trial = scene;
    trial.kick.clear();
    trial.anchor = 0;
    double coarsest = 0;
    for (const Method& method : methodsOf(scene))
        coarsest = std::max(coarsest, stepOf(scene, method));
    trial.duration = std::min(scene.duration, mostSteps * coarsest);

    std::minstd_rand random; // Its fixed seed gives the same scene the same offer.
    std::optional<State> exactOnly;
    for (int candidate = 0; candidate < candidates && !control.stop.stop_requested(); ++candidate) {
        State start(variableNames(scene.system).size());
        for (double& value : start)
            value = values.at(random() % std::min<std::size_t>(values.size(), 2 + candidate / 4));
        trial.orbits = {start};
        const Simulation simulation = simulate(trial, {.modified = false, .draft = true}, {control.stop, {}});
        const Track& exact = simulation.runs.front().orbits.front().exact.mesh;
        if (exact.outcome.status != Status::Complete || std::ranges::equal(exact.at(1), start))
            continue;
        if (failuresOf(simulation).empty())
            return start;
        if (!exactOnly)
            exactOnly = start;
    }
    return exactOnly;
}

} // namespace parasol
