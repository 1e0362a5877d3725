#include "core/accuracy/step_sweep.h"

#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/validation.h"

namespace parasol {

std::vector<double> sweptSteps(const Scene& scene, const Method& method) {
    constexpr int count = 9;
    const double first = stepOf(scene, method);
    std::vector<double> steps;
    for (int i = 0; i < count; ++i) {
        const double h = std::ldexp(i % 2 == 0 ? first : first / std::sqrt(2.0), -(i / 2));
        if (stepCount({.h = h, .duration = scene.duration}) <= limits::steps)
            steps.push_back(h);
    }
    return steps;
}

RunError errorOf(DiscreteRun& run, Flow& flow, const Scene& scene, double h) {
    double error = 0;
    double size = largestSize(run.state());
    const std::size_t steps = stepCount({.h = h, .duration = scene.duration});
    for (std::size_t step = 0; step < steps; ++step) {
        const Status discrete = run.advance();
        const Outcome outcome{discrete == Status::Running ? flow.advance() : discrete, static_cast<double>(step) * h};
        if (outcome.failed())
            return {std::nullopt, size, outcome};
        error = std::max(error, distanceBetween(run.state(), flow.state()));
        size = std::max(size, largestSize(flow.state()));
    }
    return {error, size, {Status::Complete, static_cast<double>(steps) * h}};
}

void validateFirstOrbit(const Scene& scene, const std::string& study) {
    validate(scene);
    if (scene.orbits.empty() || scene.orbits.front().empty())
        throw InputError({"orbits", "the " + study + " is that of the first orbit, and there is none"});
}

std::string stopText(const std::string& run, double h, const Outcome& outcome) {
    return run + " h = " + roundedText(h) + " stops at t = " + roundedText(outcome.time) + ": " +
           causeText(outcome.status);
}

} // namespace parasol
