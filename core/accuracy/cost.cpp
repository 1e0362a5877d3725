#include "core/accuracy/cost.h"

#include "core/accuracy/step_sweep.h"
#include "core/scene/method_names.h"
#include "core/tables/csv.h"

namespace parasol {

Cost studyCost(const Scene& scene, const Control& control, const PartialResults<Cost>& partial) {
    validateFirstOrbit(scene, "cost");
    const System system = systemOf(scene, control.stop);
    const std::vector<std::string> phrases = methodPhrases(scene);
    Cost cost;
    std::size_t planned = 0;
    for (const Method& method : methodsOf(scene)) {
        cost.lines.push_back({method, phrases[cost.lines.size()]});
        planned += sweptSteps(scene, method).size();
    }
    std::mutex mutex;
    std::size_t done = 0;
    const auto study = [&](std::size_t index) {
        const Method& own = cost.lines[index].method;
        const CompiledMethod method(system, own, scene);
        for (const double h : sweptSteps(scene, own)) {
            DiscreteRun run(method, scene.orbits.front(), h, {});
            Flow flow(equationOf(system, method.exactField()), scene.orbits.front(), h);
            const RunError measured = errorOf(run, flow, scene, h);
            const std::scoped_lock lock(mutex);
            cost.lines[index].points.push_back({h, run.evaluations(), measured.error, measured.outcome});
            ++done;
        }
    };
    runJobs(cost.lines.size(), study, control.stop, [&] {
        std::unique_lock lock(mutex);
        const Cost snapshot = partial ? cost : Cost();
        const double fraction = static_cast<double>(done) / static_cast<double>(planned);
        lock.unlock();
        if (control.progress)
            control.progress(fraction);
        if (partial)
            partial(snapshot);
    });
    cost.finished = done == planned;
    return cost;
}

std::vector<Failure> failuresOf(const Cost& cost) {
    std::vector<Failure> failures;
    for (const CostLine& line : cost.lines)
        for (const CostPoint& point : line.points)
            if (point.outcome.failed())
                failures.push_back({0, stopText(line.phrase + " at", point.h, point.outcome)});
    return failures;
}

void writeCsv(const Cost& cost, const TextSink& sink) {
    CsvWriter csv(sink);
    csv.text("method,rule,variant,h,evaluations,error");
    csv.endRow();
    for (std::size_t index = 0; index < cost.lines.size(); ++index)
        for (const CostPoint& point : cost.lines[index].points) {
            csv.method(cost.lines[index].method, index);
            csv.number(point.h);
            csv.count(point.evaluations);
            csv.number(point.error.value_or(notANumber));
            csv.endRow();
        }
    csv.flush();
}

} // namespace parasol
