#include "core/sections/section.h"

#include "core/integrators/diagnosis.h"
#include "core/scene/method_names.h"
#include "core/scene/validation.h"
#include "core/sections/crossings.h"
#include "core/simulation/discrete_run.h"
#include "core/simulation/reliability.h"
#include "core/simulation/run_failure.h"
#include "core/tables/csv.h"

#include <atomic>
#include <deque>

namespace parasol {
namespace {

class SectionStudy {
public:
    SectionStudy(const Scene& scene, const SectionPlane& plane, const Control& control)
        : scene_(scene), system_(systemOf(scene, control.stop)), control_(control), result_{scene, plane} {
        for (const Method& method : methodsOf(scene)) {
            methods_.emplace_back(system_, method, scene);
            result_.crossings.emplace_back(scene.orbits.size());
            result_.diagnostics.emplace_back(scene.orbits.size());
        }
    }

    void takeFrom(const Section& earlier) {
        Scene alike = earlier.scene;
        alike.orbits = scene_.orbits;
        const std::vector<State>& starts = earlier.scene.orbits;
        if (earlier.plane != result_.plane || !sameMathematics(alike, scene_))
            return;
        for (std::size_t orbit = 0; orbit < scene_.orbits.size(); ++orbit)
            if (const auto found = std::ranges::find(starts, scene_.orbits[orbit]); found != starts.end())
                for (std::size_t method = 0; method < methods_.size(); ++method) {
                    result_.crossings[method][orbit] = earlier.crossings.at(method).at(found - starts.begin());
                    result_.diagnostics[method][orbit] = earlier.diagnostics.at(method).at(found - starts.begin());
                }
    }

    Section run(const PartialResults<Section>& partial) {
        std::vector<Job> jobs;
        double allSteps = 0;
        for (const SectionCurve curve : {SectionCurve::Even, SectionCurve::Exact, SectionCurve::Modified})
            for (std::size_t orbit = 0; orbit < scene_.orbits.size(); ++orbit)
                for (std::size_t method = 0; method < methods_.size(); ++method)
                    if (result_.of(method, orbit, curve).outcome.status == Status::Running &&
                        (curve != SectionCurve::Exact || firstOfSameStep(method) == method)) {
                        jobs.push_back({method, orbit, curve});
                        allSteps += static_cast<double>(stepCount(scene_, methods_[method].method()));
                    }
        runJobs(
            jobs.size(), [&](std::size_t index) { compute(jobs[index]); }, control_.stop,
            [&] {
                std::unique_lock lock(mutex_);
                const std::optional<Section> snapshot = partial ? std::optional(result_) : std::nullopt;
                lock.unlock();
                if (control_.progress)
                    control_.progress(static_cast<double>(stepsDone_) / std::max(allSteps, 1.0));
                if (snapshot)
                    partial(*snapshot);
            });
        result_.finished = !control_.stop.stop_requested();
        return std::move(result_);
    }

private:
    struct Job {
        std::size_t method;
        std::size_t orbit;
        SectionCurve curve; ///< Even stands for both parities.
    };

    double stepAt(std::size_t method) const { return stepOf(scene_, methods_[method].method()); }

    std::size_t firstOfSameStep(std::size_t method) const {
        std::size_t first = 0;
        while (stepAt(first) != stepAt(method))
            ++first;
        return first;
    }

    void compute(const Job& job) {
        const double h = stepAt(job.method);
        const auto onStep = [this, taken = std::size_t(0)]() mutable {
            constexpr std::size_t atOnce = 16;
            throwIfStopped(control_.stop);
            if (++taken % atOnce == 0)
                stepsDone_ += atOnce;
        };
        const CrossingFinder finder(result_.plane, unitsFor(system_, {&scene_.orbits[job.orbit], 1}, h));
        if (job.curve == SectionCurve::Even)
            addSteps(job, finder, onStep);
        else
            addCurve(job, finder, onStep);
    }

    void addCurve(const Job& job, CrossingFinder finder, const std::function<void()>& onStep) {
        const CompiledMethod& method = methods_[job.method];
        const State& start = scene_.orbits[job.orbit];
        const double h = stepAt(job.method);
        const bool exact = job.curve == SectionCurve::Exact;
        Outcome outcome{statusAt(system_, start)};
        Track mesh{0, Rows(start.size()), {}};
        mesh.rows.reserve(exact ? stepCount(scene_, method.method()) + 1 : 0);
        const auto onMeshTime = [&](const State& state) {
            onStep();
            if (exact)
                mesh.rows.append(state);
        };
        if (outcome.status == Status::Running)
            outcome = finder.followFlow(system_, exact ? method.exactField() : method.modifiedField(h), start, h,
                                        scene_.duration, onMeshTime);
        const std::optional<double> doubt = exact ? doubtfulFrom(system_, method.exactField(), mesh, h) : std::nullopt;
        const std::scoped_lock lock(mutex_);
        for (std::size_t each = 0; each < methods_.size(); ++each) {
            if (exact ? stepAt(each) != h : each != job.method)
                continue;
            crossingsOf(each, job.orbit, job.curve) = {finder.rows(), outcome};
            if (exact) {
                result_.diagnostics[each][job.orbit].exactInDoubtFrom = doubt;
                result_.diagnostics[each][job.orbit].sizeOfExact = sizeOfSolution(mesh);
            }
        }
    }

    /// Both the even and the odd ones.
    void addSteps(const Job& job, const CrossingFinder& finder, const std::function<void()>& onStep) {
        const CompiledMethod& method = methods_[job.method];
        const double h = stepAt(job.method);
        const std::size_t steps = stepCount(scene_, method.method());
        DiscreteRun run(method, scene_.orbits[job.orbit], h, scene_.kick);
        Track points{0, Rows(system_.size()), {}};
        points.rows.reserve(steps + 1);
        Outcome outcome;
        for (std::size_t step = 0; outcome.status == Status::Running; ++step) {
            onStep();
            points.rows.append(run.state());
            outcome = {step < steps ? run.advance() : Status::Complete, static_cast<double>(step) * h};
        }
        const std::optional<double> parasite =
            outcome.failed() ? grownParasiteOf(points, method.method()) : std::nullopt;
        std::array finders{finder, finder};
        for (const std::size_t parity : {0U, 1U})
            if (const Outcome own = finders.at(parity).followPoints(points.rows, parity, h);
                own.failed() && !outcome.failed())
                outcome = own;
        const std::scoped_lock lock(mutex_);
        crossingsOf(job.method, job.orbit, SectionCurve::Even) = {finders[0].rows(), outcome};
        crossingsOf(job.method, job.orbit, SectionCurve::Odd) = {finders[1].rows(), outcome};
        result_.diagnostics[job.method][job.orbit].sizeOfSteps = sizeOfSolution(points);
        result_.diagnostics[job.method][job.orbit].parasite = parasite;
    }

    Crossings& crossingsOf(std::size_t method, std::size_t orbit, SectionCurve curve) {
        return result_.crossings[method][orbit].at(static_cast<std::size_t>(curve));
    }

    const Scene& scene_;
    System system_;
    std::deque<CompiledMethod> methods_;
    const Control& control_;
    std::mutex mutex_; ///< Guards the result.
    Section result_;
    std::atomic<std::size_t> stepsDone_ = 0;
};

std::vector<std::string> leadingColumns(const Scene& scene) {
    return joined(methodColumns(!scene.methods.empty()), {"orbit", "curve", "t"});
}

ColumnNames variableColumns(const Scene& scene) {
    return {variableNames(scene.system), leadingColumns(scene)};
}

} // namespace

std::string_view nameOf(SectionCurve curve) {
    return std::array{"exact", "modified", "even", "odd"}.at(static_cast<std::size_t>(curve));
}

std::string whyNoSection(const SystemDefinition& system) {
    const std::size_t size = variableNames(system).size();
    return size >= 4 ? "" : "a section needs four variables or more, and this system has " + std::to_string(size);
}

Section studySection(const Scene& scene, const SectionPlane& plane, const Control& control,
                     const PartialResults<Section>& partial, const Section* earlier) {
    validate(scene);
    if (plane.variable >= variableNames(scene.system).size() || !std::isfinite(plane.value) ||
        !(plane.period.value_or(1) > 0))
        throw InputError({"at", "a section needs a variable of the system, a finite value, and a period above zero"});
    SectionStudy study(scene, plane, control);
    if (earlier)
        study.takeFrom(*earlier);
    return study.run(partial);
}

bool hasCrossings(const Section& section) {
    for (const auto& ofMethod : section.crossings)
        for (const auto& ofOrbit : ofMethod)
            if (std::ranges::any_of(ofOrbit, [](const Crossings& each) { return !each.rows.empty(); }))
                return true;
    return false;
}

std::string whyNoCrossings(const Section& section) {
    const SectionPlane& plane = section.plane;
    double searched = section.scene.duration;
    for (std::size_t orbit = 0; orbit < section.scene.orbits.size(); ++orbit)
        searched = std::min(searched, section.of(0, orbit, SectionCurve::Exact).outcome.time);
    return "no orbit crosses " + variableNames(section.scene.system).at(plane.variable) + " = " +
           roundedText(plane.value) + (plane.bothWays ? "" : " upwards") + " by t = " + roundedText(searched);
}

std::vector<Failure> failuresOf(const Section& section) {
    const std::vector<std::string> phrases = methodPhrases(section.scene);
    std::vector<Failure> failures;
    for (std::size_t orbit = 0; orbit < section.scene.orbits.size(); ++orbit) {
        const auto add = [&](const std::string& subject, std::size_t method, SectionCurve curve) {
            if (const Outcome& outcome = section.of(method, orbit, curve).outcome; outcome.failed())
                failures.push_back({orbit, subject + " stops at t = " + roundedText(outcome.time) + ": " +
                                               (curve == SectionCurve::Even ? whyDiscreteStopped(section, method, orbit)
                                                                            : causeText(outcome.status))});
        };
        add("the exact solution", 0, SectionCurve::Exact);
        for (std::size_t method = 0; method < phrases.size(); ++method) {
            add(phrases[method], method, SectionCurve::Even);
            add("the modified solution of " + phrases[method], method, SectionCurve::Modified);
        }
    }
    return failures;
}

std::vector<Failure> doubtsOf(const Section& section) {
    std::vector<Failure> doubts;
    for (std::size_t orbit = 0; orbit < section.scene.orbits.size(); ++orbit)
        if (const std::optional<double> time = section.diagnostics.at(0).at(orbit).exactInDoubtFrom)
            doubts.push_back({orbit, doubtText(*time)});
    return doubts;
}

std::string whyDiscreteStopped(const Section& section, std::size_t method, std::size_t orbit) {
    const SectionDiagnostics& known = section.diagnostics.at(method).at(orbit);
    return explanationOf({.end = section.of(method, orbit, SectionCurve::Even).outcome,
                          .h = stepOf(section.scene, methodsOf(section.scene).at(method)),
                          .size = known.sizeOfSteps,
                          .parasite = known.parasite,
                          .exactEnd = section.of(method, orbit, SectionCurve::Exact).outcome,
                          .exactSize = known.sizeOfExact});
}

std::vector<std::string> columnWarningsOf(const Section& section) {
    return variableColumns(section.scene).warnings;
}

void writeCsv(const Section& section, const TextSink& sink) {
    const Scene& scene = section.scene;
    const std::vector<Method> methods = methodsOf(scene);
    const bool listed = !scene.methods.empty();
    CsvWriter csv(sink);
    csv.texts(leadingColumns(scene));
    csv.texts(variableColumns(scene).names);
    csv.endRow();
    for (std::size_t method = 0; method < section.crossings.size(); ++method)
        for (std::size_t orbit = 0; orbit < scene.orbits.size(); ++orbit)
            for (const SectionCurve curve : sectionCurves) {
                const Rows& rows = section.of(method, orbit, curve).rows;
                for (std::size_t i = 0; i < rows.size(); ++i) {
                    csv.method(methods[method], listed ? std::optional(method) : std::nullopt);
                    csv.count(orbit);
                    csv.text(nameOf(curve));
                    for (const double value : rows[i])
                        csv.number(value);
                    if (!csv.endRow())
                        return;
                }
            }
    csv.flush();
}

} // namespace parasol
