#include "core/simulation/failures.h"

#include "core/integrators/diagnosis.h"
#include "core/numbers/number_text.h"
#include "core/scene/method_names.h"
#include "core/simulation/reliability.h"
#include "core/simulation/run_failure.h"
#include "core/simulation/simulation.h"

namespace parasol {
namespace {

Method methodOfOrbit(const Simulation& simulation, const Orbit& orbit) {
    for (const RuleRun& run : simulation.runs)
        for (const Orbit& own : run.orbits)
            if (&own == &orbit)
                return run.method;
    return Rule::Midpoint;
}

std::string adviceOnStrengths(const Simulation& simulation, Status status) {
    const std::optional<Bodies>& bodies = kindOf(simulation.scene.system).bodies;
    return status == Status::Singular && bodies ? "; give every " + bodies->noun + " a strength other than zero" : "";
}

std::string causeIn(const Simulation& simulation, Status status) {
    return causeText(status) + adviceOnStrengths(simulation, status);
}

std::string whySeriesStopped(const Simulation& simulation, const Method& method, const Orbit& orbit,
                             const Outcome& end) {
    std::string cause = causeIn(simulation, end.status);
    if (keptOrder(method, orderOf(simulation.scene, method)) == 0 || end.status == Status::LostDigits ||
        !exactOutlives(orbit.exact.mesh.outcome, end, stepOf(simulation.scene, method)))
        return cause;
    if (end.status == Status::NotDifferentiable)
        return cause + "; a lower order needs fewer derivatives";
    return "the series in h diverges there, while the exact solution goes on (" + cause +
           "); try a lower order or a smaller h";
}

std::string curveOf(const std::string& method, const std::string& curve) {
    return method.ends_with(')') ? "the " + curve + " of " + method : method + "'s " + curve;
}

struct End {
    std::string curve;
    Outcome outcome;
    std::string cause;
};

std::vector<End> earlyEndsOf(const Simulation& simulation, std::span<const std::string> phrases, std::size_t index) {
    std::vector<End> ends;
    for (std::size_t method = 0; method < simulation.runs.size(); ++method) {
        const RuleRun& run = simulation.runs[method];
        const Orbit& orbit = run.orbits[index];
        const auto its = [&](const char* curve) { return curveOf(phrases[method], curve); };
        const auto add = [&](const std::string& curve, const Outcome& outcome) {
            if (outcome.failed())
                ends.push_back({curve, outcome, causeIn(simulation, outcome.status)});
            return outcome.failed();
        };
        if (add(its("discrete solution"), orbit.discrete.outcome))
            ends.back().cause = whyDiscreteStopped(simulation, orbit);
        if (&run == &simulation.runs.front())
            add("the exact solution", orbit.exact.mesh.outcome);
        if (add(its("modified solution"), orbit.modified.mesh.outcome))
            ends.back().cause = whySeriesStopped(simulation, run.method, orbit, orbit.modified.mesh.outcome);
        // A fit that fails, or a parasite that outgrows its orbit, is no fault of the series.
        if (add(its("full system"), orbit.full.mesh.outcome) && orbit.modified.mesh.outcome.failed())
            ends.back().cause = whySeriesStopped(simulation, run.method, orbit, orbit.full.mesh.outcome);
        if (!orbit.discrete.outcome.failed())
            add(its("energy"), orbit.energy.outcome);
    }
    return ends;
}

} // namespace

std::string whyDiscreteStopped(const Simulation& simulation, const Orbit& orbit) {
    const Outcome& end = orbit.discrete.outcome;
    const Method method = methodOfOrbit(simulation, orbit);
    const RunFailure failure{end,
                             stepOf(simulation.scene, method),
                             sizeOfSolution(orbit.discrete),
                             grownParasiteOf(orbit.discrete, method),
                             orbit.exact.mesh.outcome,
                             sizeOfSolution(orbit.exact.mesh)};
    return explanationOf(failure) + adviceOnStrengths(simulation, end.status);
}

std::vector<Failure> failuresOf(const Simulation& simulation) {
    if (!simulation.faultOfSystem.empty())
        return {{0, simulation.faultOfSystem}};
    const std::vector<std::string> phrases = methodPhrases(simulation.scene);
    std::vector<Failure> failures;
    for (std::size_t index = 0; index < simulation.scene.orbits.size(); ++index) {
        std::vector<End> ends = earlyEndsOf(simulation, phrases, index);
        const auto neverStarts = [&](const End& end) {
            return end.outcome.time == 0 && end.outcome.status == ends.front().outcome.status;
        };
        if (ends.size() > 1 && simulation.runs.front().orbits[index].exact.mesh.outcome.failed() &&
            std::ranges::all_of(ends, neverStarts)) {
            ends.resize(1);
            ends.front().cause += "; no other curve starts either";
        }
        for (const End& end : ends)
            failures.push_back(
                {index, end.curve + " stops at t = " + roundedText(end.outcome.time) + ": " + end.cause});
    }
    return failures;
}

std::vector<Failure> doubtsOf(const Simulation& simulation) {
    std::vector<Failure> doubts;
    for (std::size_t index = 0; !simulation.runs.empty() && index < simulation.scene.orbits.size(); ++index)
        if (const std::optional<double> time = simulation.runs.front().orbits[index].exactInDoubtFrom)
            doubts.push_back({index, doubtText(*time)});
    return doubts;
}

std::string faultOfAlpha(const SystemDefinition& definition, const State& state) {
    if (!kindOf(definition).hasTypedFormulas)
        return {};
    const System system(definition);
    for (const double distance : {0.0, 0.013, -0.37, 1.9}) {
        State near = state;
        for (std::size_t i = 0; i < near.size(); ++i)
            near[i] += distance * std::sqrt(static_cast<double>(i) + 1.3) * (near[i] == 0 ? 1 : near[i]);
        if (!isSkewSingular(system, near))
            return {};
    }
    return singularAlphaText(definition.variables);
}

} // namespace parasol
