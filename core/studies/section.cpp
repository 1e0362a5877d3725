#include "core/studies/section.h"

#include "core/integrators/diagnosis.h"
#include "core/scene/method_names.h"
#include "core/scene/validation.h"
#include "core/studies/crossings.h"
#include "core/studies/csv.h"
#include "core/studies/discrete_run.h"

#include <atomic>
#include <deque>

namespace parasol {
namespace {

class SectionStudy {
public:
    SectionStudy(const Scene& scene, const SectionPlane& plane, const Control& control)
        : scene_(scene), system_(systemOf(scene, control.stop)), control_(control), result_{scene, plane} {
        for (const Method& method : methodsOf(scene)) {
            methods_.emplace_back(system_, method, orderOf(scene, method));
            result_.crossings.emplace_back(scene.orbits.size());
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
                for (std::size_t method = 0; method < methods_.size(); ++method)
                    result_.crossings[method][orbit] = earlier.crossings.at(method).at(found - starts.begin());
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
        const CompiledMethod& method = methods_[job.method];
        const State& start = scene_.orbits[job.orbit];
        const double h = stepAt(job.method);
        const std::size_t steps = stepCount(scene_, method.method());
        const auto onStep = [this, taken = std::size_t(0)]() mutable {
            constexpr std::size_t atOnce = 16;
            throwIfStopped(control_.stop);
            if (++taken % atOnce == 0)
                stepsDone_ += atOnce;
        };
        std::array<Crossings, 2> found{
            {{Rows(1 + start.size()), {statusAt(system_, start)}}, {Rows(1 + start.size())}}};
        Outcome& outcome = found[0].outcome;
        if (job.curve == SectionCurve::Even)
            outcome = addDiscreteCrossings(job, onStep, found);
        else if (outcome.status == Status::Running)
            outcome = addCrossingsOfFlow(
                system_, job.curve == SectionCurve::Exact ? method.exactField() : method.modifiedField(h), start, h,
                steps, result_.plane, found[0].rows, onStep);
        const std::scoped_lock lock(mutex_);
        for (std::size_t each = 0; each < methods_.size(); ++each)
            if (each == job.method || (job.curve == SectionCurve::Exact && stepAt(each) == h))
                result_.crossings[each][job.orbit].at(static_cast<std::size_t>(job.curve)) = found[0];
        if (job.curve == SectionCurve::Even)
            result_.crossings[job.method][job.orbit].back() = {found[1].rows, outcome};
    }

    Outcome addDiscreteCrossings(const Job& job, const std::function<void()>& onStep,
                                 std::array<Crossings, 2>& found) const {
        const CompiledMethod& method = methods_[job.method];
        const double h = stepAt(job.method);
        const std::size_t steps = stepCount(scene_, method.method());
        DiscreteRun run(method, scene_.orbits[job.orbit], h, startOf(scene_, method.method()), scene_.kick);
        std::array points{Rows(system_.size()), Rows(system_.size())};
        Outcome outcome;
        for (std::size_t step = 0; outcome.status == Status::Running; ++step) {
            onStep();
            points.at(step % 2).append(run.state());
            outcome = {step < steps ? run.advance() : Status::Complete, static_cast<double>(step) * h};
        }
        for (const std::size_t parity : {0U, 1U})
            if (const Outcome own = addCrossingsOfPoints(points.at(parity), static_cast<double>(parity) * h, 2 * h,
                                                         result_.plane, found.at(parity).rows);
                own.failed() && !outcome.failed())
                outcome = own;
        return outcome;
    }

    const Scene& scene_;
    System system_;
    std::deque<CompiledMethod> methods_;
    const Control& control_;
    std::mutex mutex_; ///< Guards the result.
    Section result_;
    std::atomic<std::size_t> stepsDone_ = 0;
};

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
    return "no orbit crosses " + variableNames(section.scene.system).at(plane.variable) + " = " +
           roundedText(plane.value) + (plane.bothWays ? "" : " upwards") +
           " by t = " + roundedText(section.scene.duration);
}

std::vector<Failure> failuresOf(const Section& section) {
    const std::vector<std::string> phrases = methodPhrases(section.scene);
    std::vector<Failure> failures;
    for (std::size_t orbit = 0; orbit < section.scene.orbits.size(); ++orbit) {
        const auto add = [&](const std::string& subject, std::size_t method, SectionCurve curve) {
            if (const Outcome& outcome = section.of(method, orbit, curve).outcome; outcome.failed())
                failures.push_back(
                    {orbit, subject + " stops at t = " + roundedText(outcome.time) + ": " + causeText(outcome.status)});
        };
        add("the exact solution", 0, SectionCurve::Exact);
        for (std::size_t method = 0; method < phrases.size(); ++method) {
            add(phrases[method], method, SectionCurve::Even);
            add("the modified solution of " + phrases[method], method, SectionCurve::Modified);
        }
    }
    return failures;
}

void writeCsv(const Section& section, const TextSink& sink) {
    const Scene& scene = section.scene;
    const std::vector<Method> methods = methodsOf(scene);
    const bool listed = !scene.methods.empty();
    CsvWriter csv(sink);
    csv.text(listed ? "method,rule,variant,orbit,curve,t" : "rule,orbit,curve,t");
    for (const std::string& name : variableNames(scene.system))
        csv.text(name);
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
