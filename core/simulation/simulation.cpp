#include "core/simulation/simulation.h"

#include "core/integrators/diagnosis.h"
#include "core/numbers/spectrum.h"
#include "core/scene/validation.h"
#include "core/simulation/discrete_run.h"
#include "core/simulation/memory.h"
#include "core/simulation/reliability.h"

#include <atomic>
#include <deque>

namespace parasol {
namespace {

/// Beyond this many numbers in the knots of all curves, only the knots at mesh times are kept.
constexpr std::size_t knotBudget = 20'000'000;

constexpr double draftTolerance = 1e-8;

State stateOf(std::span<const double> row) {
    return {row.begin(), row.end()};
}

std::vector<RuleRun> emptyRuns(const Scene& scene) {
    std::vector<RuleRun> runs;
    for (const Method& method : methodsOf(scene))
        runs.push_back({ruleOf(method), std::vector<Orbit>(scene.orbits.size()), method, stepOf(scene, method)});
    return runs;
}

class Simulator {
public:
    Simulator(const Scene& scene, const SimulationParts& parts, const Control& control,
              const PartialResults<Simulation>& partial)
        : scene_(scene), system_(systemOf(scene, control.stop)), control_(control),
          partial_(partial), result_{scene, parts, emptyRuns(scene)} {
        for (const RuleRun& run : result_.runs)
            methods_.emplace_back(system_, run.method, scene);
    }

    Simulation run() {
        const SimulationParts parts = result_.parts;
        std::array<std::vector<Job>, 2> stages;
        // A weight is a rough cost per step, for the progress: a fixed part, and a share of the cost of a series.
        const auto add = [&](std::size_t stage, bool wanted, Task task, double fixed, double ofSeries) {
            for (std::size_t orbit = 0; wanted && orbit < scene_.orbits.size(); ++orbit)
                for (std::size_t index = 0; index < methods_.size(); ++index) {
                    const Method& method = methods_[index].method();
                    const int order = orderOf(scene_, method);
                    const Job job{task,
                                  index,
                                  orbit,
                                  fixed + ofSeries * (4 + order * order),
                                  stepOf(scene_, method),
                                  stepCount(scene_, method)};
                    if (!isNeeded(job))
                        continue;
                    stages[stage].push_back(job);
                    totalWork_ += job.work();
                }
        };
        add(0, true, &Simulator::discrete, 1, 0);
        add(1, parts.parasite, &Simulator::parasite, 0.1, 0);
        // Where nobody waits for the discrete solution, the longest job starts beside it on another core.
        const bool atOnce = !partial_ && !parts.full;
        add(0, parts.modified && atOnce, &Simulator::modified, 0, 1);
        add(atOnce ? 0 : 1, parts.exact, &Simulator::exact, 4, 0);
        add(1, parts.localRate, &Simulator::localRate, 1, 0);
        add(1, parts.energy, &Simulator::energy, 0, 0.1);
        add(1, parts.modified && !atOnce, &Simulator::modified, 0, 1);
        add(1, parts.full, &Simulator::full, 0, 3);
        for (const std::vector<Job>& jobs : stages) {
            const auto runJob = [&](std::size_t index) { (this->*jobs[index].task)(jobs[index]); };
            runJobs(
                jobs.size(), runJob, control_.stop, [this] { report(); }, threadsFor(jobs));
            if (&jobs != &stages.back())
                report();
        }
        if (!scene_.orbits.empty() && result_.runs.front().orbits.front().discrete.outcome.status == Status::Singular)
            result_.faultOfSystem = faultOfAlpha(scene_.system, scene_.orbits.front());
        result_.finished = !control_.stop.stop_requested();
        return std::move(result_);
    }

private:
    struct Job;
    using Task = void (Simulator::*)(const Job&);

    struct Job {
        Task task;
        std::size_t method;
        std::size_t orbit;
        double weight;
        double h;
        std::size_t steps;

        double timeOf(std::size_t step) const { return static_cast<double>(step) * h; }
        double work() const { return weight * static_cast<double>(steps + 1); }
    };

    /// Three like jobs on two cores end sooner if they share them. A job that outweighs the others keeps its core.
    static std::size_t threadsFor(const std::vector<Job>& jobs) {
        double longest = 0;
        double all = 0;
        for (const Job& job : jobs) {
            longest = std::max(longest, job.work());
            all += job.work();
        }
        const std::size_t cores = coreCount();
        return jobs.size() <= 2 * cores && longest * static_cast<double>(cores) <= all ? jobs.size() : cores;
    }

    /// The exact curve is computed for the first method of each h.
    bool isNeeded(const Job& job) const {
        if (job.task == &Simulator::exact)
            return std::ranges::count(std::span(result_.runs).first(job.method), job.h, &RuleRun::h) == 0;
        return hasAction(methods_[job.method].method()) ||
               (job.task != &Simulator::full && job.task != &Simulator::localRate);
    }

    void report() {
        std::unique_lock lock(mutex_);
        const double fraction = totalWork_ > 0 ? doneWork_ / totalWork_ : 1;
        const std::optional<Simulation> snapshot = partial_ ? std::optional(result_) : std::nullopt;
        lock.unlock();
        ++reports_;
        if (control_.progress)
            control_.progress(fraction);
        if (snapshot)
            partial_(*snapshot);
    }

    const Track& discreteOf(const Job& job) const { return result_.runs[job.method].orbits[job.orbit].discrete; }

    /// Calls `fill` for each step until it gives a reason to end, and shares the growing value after each report.
    template <class Value, class Fill>
    void grow(const Job& job, Value Orbit::*member, Value& value, Track& track, std::size_t endStep, Fill fill) {
        std::size_t counted = 0;
        const auto share = [&](std::size_t step) {
            const std::scoped_lock lock(mutex_);
            doneWork_ += job.weight * static_cast<double>(step - std::exchange(counted, step));
            for (std::size_t method = 0; method < result_.runs.size(); ++method)
                if (method == job.method || (job.task == &Simulator::exact && result_.runs[method].h == job.h))
                    result_.runs[method].orbits[job.orbit].*member = value;
        };
        track.rows.reserve(endStep - std::min(endStep, track.firstStep));
        int seen = -1;
        try {
            for (std::size_t step = track.firstStep; track.outcome.status == Status::Running; ++step) {
                throwIfStopped(control_.stop);
                track.outcome = step < endStep ? fill(step) : Outcome{Status::Complete, track.outcome.time};
                if (const int reports = reports_.load(std::memory_order_relaxed);
                    std::exchange(seen, reports) != reports)
                    share(std::min(step, job.steps));
            }
        } catch (const Stopped&) {
            track.outcome.status = Status::Cancelled;
        }
        share(job.steps + 1);
    }

    void discrete(const Job& job) {
        Track track{0, Rows(system_.size()), {}};
        DiscreteRun run(methods_[job.method], scene_.orbits[job.orbit], job.h, scene_.kick);
        grow(job, &Orbit::discrete, track, track, job.steps + 1, [&](std::size_t step) -> Outcome {
            if (const Status status = step == 0 ? Status::Running : run.advance(); status != Status::Running)
                return {status, job.timeOf(step - 1)};
            track.rows.append(run.state());
            return {Status::Running, job.timeOf(step)};
        });
    }

    /// A `status` other than Running says why the curve cannot start.
    void integrate(const Job& job, Curve Orbit::*member, std::size_t firstStep, const State& start, Evaluator field,
                   Status status) {
        const bool smooth = result_.parts.smooth;
        Curve curve{{firstStep, Rows(start.size()), {}}, Rows(1 + 2 * start.size())};
        const std::size_t mostKnots = knotBudget / (curve.knots.width() * scene_.orbits.size() * 3);
        if (smooth)
            curve.knots.reserve(job.steps + 1 - firstStep + std::min(mostKnots, 3 * job.steps));
        Flow flow(equationOf(system_, std::move(field)), start, job.h,
                  result_.parts.draft ? draftTolerance : curveTolerance);
        flow.allowStrides();
        grow(job, member, curve, curve.mesh, job.steps + 1, [&](std::size_t step) -> Outcome {
            if (step > firstStep && status == Status::Running) {
                const bool everyKnot = smooth && curve.knots.size() < curve.mesh.rows.size() + mostKnots;
                status = flow.advance(everyKnot ? &curve.knots : nullptr, job.timeOf(step - 1));
            }
            if (step > firstStep && status != Status::Running)
                return {status, job.timeOf(step - 1) + flow.sinceMeshTime()};
            curve.mesh.rows.append(flow.state());
            if (smooth)
                flow.appendKnot(curve.knots, job.timeOf(step));
            return {Status::Running, job.timeOf(step)};
        });
    }

    void exact(const Job& job) {
        const State& start = scene_.orbits[job.orbit];
        integrate(job, &Orbit::exact, 0, start, methods_[job.method].exactField(), statusAt(system_, start));
        if (result_.parts.draft)
            return;
        const Track& solution = result_.runs[job.method].orbits[job.orbit].exact.mesh;
        const std::optional<double> time = doubtfulFrom(system_, methods_[job.method].exactField(), solution, job.h);
        const std::scoped_lock lock(mutex_);
        for (RuleRun& run : result_.runs)
            if (run.h == job.h)
                run.orbits[job.orbit].exactInDoubtFrom = time;
    }

    void modified(const Job& job) {
        const State& start = scene_.orbits[job.orbit];
        integrate(job, &Orbit::modified, 0, start, methods_[job.method].modifiedField(job.h), statusAt(system_, start));
    }

    void full(const Job& job) {
        const Track& points = discreteOf(job);
        const std::size_t anchor = scene_.anchor;
        // Without the two points there is nothing to predict, and the discrete solution reports why.
        Status status = Status::Complete;
        State fitted;
        if (points.has(anchor + 1))
            status = fitFullSystem(methods_[job.method], job.h, anchor, stateOf(points.at(anchor)),
                                   stateOf(points.at(anchor + 1)), fitted);
        if (status == Status::Running)
            return integrate(job, &Orbit::full, anchor, fitted, methods_[job.method].fullField(job.h), status);
        Curve none{{anchor, {}, {status, job.timeOf(anchor)}}, {}};
        grow(job, &Orbit::full, none, none.mesh, 0, [](std::size_t) { return Outcome{}; });
    }

    /// A track of values that `measure` takes from the discrete solution, for the steps at least `margin` from its
    /// ends.
    template <class Measure>
    void measureAlong(const Job& job, Track Orbit::*member, std::size_t width, std::size_t margin, Measure measure) {
        const std::size_t points = discreteOf(job).endStep();
        Track track{margin, Rows(width), {}};
        State row(width);
        grow(job, member, track, track, points - std::min(points, margin), [&](std::size_t step) -> Outcome {
            measure(step, row);
            if (!allFinite(row))
                return {Status::OutOfDomain, job.timeOf(step)};
            track.rows.append(row);
            return {Status::Running, job.timeOf(step)};
        });
    }

    void parasite(const Job& job) {
        const Track& points = discreteOf(job);
        measureAlong(job, &Orbit::parasite, 1, stencilWidth / 2, [&](std::size_t step, State& row) {
            row[0] =
                parasiteSize(system_.size(), [&](std::size_t k) { return points.at(step + k - stencilWidth / 2); });
        });
    }

    void energy(const Job& job) {
        const Track& points = discreteOf(job);
        if (system_.kind().inducedFlow)
            measureAlong({job.task, job.method, job.orbit, 0, job.h, job.steps}, &Orbit::impulse, 3, 0,
                         [&](std::size_t step, State& row) {
                             std::ranges::fill(row, 0);
                             for (std::size_t j = 0; j < scene_.system.strengths.size(); ++j) {
                                 const double x = points.at(step)[2 * j];
                                 const double y = points.at(step)[2 * j + 1];
                                 row = plusScaled(std::move(row), scene_.system.strengths[j], {x, y, x * x + y * y});
                             }
                         });
        const CompiledMethod& method = methods_[job.method];
        const Evaluator energies = method.energies(job.h);
        measureAlong(job, &Orbit::energy, hasModifiedEnergy(method.method(), method.scheme()) ? 2 : 1, 0,
                     [&](std::size_t step, State& row) { energies(points.at(step), row); });
    }

    void localRate(const Job& job) {
        const Track& points = discreteOf(job);
        const Evaluator matrixAt = methods_[job.method].parasiticMatrix();
        State matrix(system_.size() * system_.size());
        measureAlong(job, &Orbit::localRate, 1, 0, [&](std::size_t step, State& row) {
            matrixAt(points.at(step), matrix);
            row[0] = growthRate(matrix, system_.size(), control_.stop);
        });
    }

    const Scene& scene_;
    System system_;
    std::deque<CompiledMethod> methods_;
    const Control& control_;
    const PartialResults<Simulation>& partial_;

    std::mutex mutex_; ///< Guards the result and the work done.
    Simulation result_;
    double doneWork_ = 0;
    double totalWork_ = 0;
    std::atomic<int> reports_ = 0;
};

} // namespace

Simulation simulate(const Scene& scene, const SimulationParts& parts, const Control& control,
                    const PartialResults<Simulation>& partial) {
    validate(scene);
    if (variableNames(scene.system).empty())
        return {scene, parts, emptyRuns(scene), true};
    requireMemory(bytesOf(scene, parts));
    return Simulator(scene, parts, control, partial).run();
}

} // namespace parasol
