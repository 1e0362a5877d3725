#include "core/studies/convergence.h"

#include "core/scene/limits.h"
#include "core/scene/validation.h"
#include "core/studies/csv.h"
#include "core/studies/discrete_run.h"

#include <numeric>

namespace parasol {
namespace {

constexpr int stepSizes = 9;
constexpr std::size_t fewestFitted = 3;

/// Relative to the orbit's size: what the curves and the rounding of many steps leave.
constexpr double accuracyFloor = 1e-12;

/// Fills in the error, and returns the size of the orbit.
double measure(const CompiledMethod& method, const Scene& scene, ConvergencePoint& point) {
    const State& start = scene.orbits.front();
    DiscreteRun run(method, start, point.h, Start::Modified, {});
    Flow flow(method.system(), method.modifiedField(point.h), start, point.h);
    double error = 0;
    double size = largestSize(start);
    const std::size_t steps = stepCount({.h = point.h, .duration = scene.duration});
    for (std::size_t step = 0; step < steps; ++step) {
        const Status discrete = run.advance();
        point.outcome = {discrete == Status::Running ? flow.advance() : discrete, static_cast<double>(step) * point.h};
        if (point.outcome.failed())
            return size;
        error = std::max(error, distanceBetween(run.state(), flow.state()));
        size = std::max(size, largestSize(flow.state()));
    }
    point.error = error;
    point.outcome = {Status::Complete, static_cast<double>(steps) * point.h};
    return size;
}

/// Whether every step from one point to the next has nearly the same slope.
bool followsPower(std::span<const ConvergencePoint> points, double floor) {
    std::vector<double> slopes;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!points[i].error || *points[i].error <= floor)
            return false;
        if (i > 0)
            slopes.push_back(std::log(*points[i - 1].error / *points[i].error) /
                             std::log(points[i - 1].h / points[i].h));
    }
    const auto [least, most] = std::ranges::minmax(slopes);
    return least > 1 && most - least <= 0.15 + 0.04 * least;
}

/// The stretch is the one at the smallest h, where the leading power rules, taken as far up as it holds.
void fitSlope(ConvergenceLine& line, double floor) {
    for (std::size_t end = line.points.size(); end >= fewestFitted; --end) {
        std::span<ConvergencePoint> stretch;
        for (std::size_t count = fewestFitted; count <= end; ++count)
            if (const auto longer = std::span(line.points).first(end).last(count); followsPower(longer, floor))
                stretch = longer;
        if (stretch.empty())
            continue;
        // Least squares: the values of log h are evenly spaced about their mean.
        const double middle = std::midpoint(std::log(stretch.front().h), std::log(stretch.back().h));
        double products = 0;
        double squares = 0;
        for (ConvergencePoint& point : stretch) {
            const double offset = std::log(point.h) - middle;
            products += offset * std::log(*point.error);
            squares += offset * offset;
            point.fitted = true;
        }
        line.slope = products / squares;
        return;
    }
}

} // namespace

Convergence studyConvergence(const Scene& scene, OrderSweep sweep, const Control& control,
                             const PartialResults<Convergence>& partial) {
    validate(scene);
    if (scene.orbits.empty() || scene.orbits.front().empty())
        throw InputError({"orbits", "the convergence is that of the first orbit, and there is none"});
    const System system = systemOf(scene, control.stop);
    const std::vector<Method> methods = methodsOf(scene);

    // One job for each method and order, the low orders first. An order beyond the scene's is taken at its h alone.
    std::vector<ConvergenceLine> lines;
    for (int order = 0; order <= (sweep == OrderSweep::AllOrders ? limits::order : scene.order); order += 2)
        for (const Method& method : methods)
            lines.push_back({ruleOf(method), order, {}, {}, method});
    std::mutex mutex;
    std::size_t done = 0;
    const auto study = [&](std::size_t job) {
        ConvergenceLine line{lines[job].rule, lines[job].order, {}, {}, lines[job].method};
        const CompiledMethod method(system, line.method, line.order);
        double size = 0;
        for (int i = 0; i < (line.order <= scene.order ? stepSizes : 1); ++i) {
            const double h = std::ldexp(i % 2 == 0 ? scene.h : scene.h / std::sqrt(2.0), -(i / 2));
            if (stepCount({.h = h, .duration = scene.duration}) > limits::steps)
                break;
            ConvergencePoint point{h, {}};
            size = measure(method, scene, point);
            line.points.push_back(point);
            const std::scoped_lock lock(mutex);
            lines[job].points = line.points;
        }
        fitSlope(line, accuracyFloor * size);
        const std::scoped_lock lock(mutex);
        lines[job] = std::move(line);
        ++done;
    };
    const auto collect = [&] {
        const std::scoped_lock lock(mutex);
        Convergence result;
        for (const Method& method : methods)
            for (const ConvergenceLine& line : lines) {
                if (line.method == method && line.order <= scene.order)
                    result.lines.push_back(line);
                if (line.method == method && sweep == OrderSweep::AllOrders && !line.points.empty())
                    result.atPresentStep.push_back({line.rule, line.order, {line.points.front()}, {}, method});
            }
        result.finished = done == lines.size();
        return std::pair(result, static_cast<double>(done) / static_cast<double>(lines.size()));
    };
    runJobs(lines.size(), study, control.stop, [&] {
        const auto [result, fraction] = collect();
        if (control.progress)
            control.progress(fraction);
        if (partial)
            partial(result);
    });
    return collect().first;
}

std::vector<Failure> failuresOf(const Convergence& convergence) {
    std::vector<Failure> failures;
    for (const ConvergenceLine& line : convergence.lines)
        for (const ConvergencePoint& point : line.points)
            if (point.outcome.failed())
                failures.push_back({0, "the " + line.method.label + " rule at order " + std::to_string(line.order) +
                                           " and h = " + roundedText(point.h) + " stops at t = " +
                                           roundedText(point.outcome.time) + ": " + causeText(point.outcome.status)});
    return failures;
}

void writeCsv(const Convergence& convergence, const TextSink& sink) {
    CsvWriter csv(sink);
    csv.text("rule,order,h,error,slope");
    csv.endRow();
    for (const ConvergenceLine& line : convergence.lines)
        for (const ConvergencePoint& point : line.points) {
            csv.text(line.method.name);
            csv.count(static_cast<std::size_t>(line.order));
            csv.number(point.h);
            csv.number(point.error.value_or(notANumber));
            csv.number(line.slope.value_or(notANumber));
            csv.endRow();
        }
    csv.flush();
}

} // namespace parasol
