#include "core/accuracy/convergence.h"

#include "core/accuracy/step_sweep.h"
#include "core/scene/limits.h"
#include "core/scene/method_names.h"
#include "core/tables/csv.h"

#include <numeric>

namespace parasol {
namespace {

constexpr std::size_t fewestFitted = 3;

/// Relative to the orbit's size: what the curves and the rounding of many steps leave.
constexpr double accuracyFloor = 1e-12;

/// Whether every step from one point to the next has nearly the same slope.
bool followsPower(std::span<const ConvergencePoint> points, double floor, double leastSlope) {
    std::vector<double> slopes;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!points[i].error || *points[i].error <= floor)
            return false;
        if (i > 0)
            slopes.push_back(std::log(*points[i - 1].error / *points[i].error) /
                             std::log(points[i - 1].h / points[i].h));
    }
    const auto [least, most] = std::ranges::minmax(slopes);
    return least > leastSlope && most - least <= 0.15 + 0.04 * least;
}

/// The stretch is the one at the smallest h, where the leading power rules, taken as far up as it holds.
void fitSlope(ConvergenceLine& line, double floor) {
    // Euler's error is of first order, and so is a filter's, which its modified equation does not account for.
    const bool mayBeFirstOrder =
        !offers(line.method, Capability::OwnModifiedEquation) || offers(line.method, Capability::OddOrders);
    const double leastSlope = mayBeFirstOrder ? 0.5 : 1;
    for (std::size_t end = line.points.size(); end >= fewestFitted; --end) {
        std::span<ConvergencePoint> stretch;
        for (std::size_t count = fewestFitted; count <= end; ++count)
            if (const auto longer = std::span(line.points).first(end).last(count);
                followsPower(longer, floor, leastSlope))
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
    validateFirstOrbit(scene, "convergence");
    const System system = systemOf(scene, control.stop);
    const std::vector<Method> methods = methodsOf(scene);

    const std::vector<std::string> phrases = methodPhrases(scene);

    // One job for each method and order, the low orders first. An order beyond the method's is taken at its h alone.
    const auto isSwept = [&](const ConvergenceLine& line) { return line.order <= orderOf(scene, line.method); };
    std::vector<ConvergenceLine> lines;
    for (int order = 0; order <= limits::order; ++order)
        for (std::size_t index = 0; index < methods.size(); ++index)
            if (const ConvergenceLine line{
                    ruleOf(methods[index]), order, {}, {}, methods[index], index, phrases[index]};
                keptOrder(line.method, order) == order && (isSwept(line) || sweep == OrderSweep::AllOrders))
                lines.push_back(line);
    std::mutex mutex;
    std::size_t done = 0;
    const auto study = [&](std::size_t job) {
        ConvergenceLine line = lines[job];
        const CompiledMethod method(system, line.method, line.order, Start::Modified);
        double size = 0;
        std::vector<double> steps = sweptSteps(scene, line.method);
        if (!isSwept(line))
            steps.resize(1);
        for (const double h : steps) {
            DiscreteRun run(method, scene.orbits.front(), h, {});
            Flow flow(equationOf(system, method.modifiedField(h)), scene.orbits.front(), h);
            const RunError measured = errorOf(run, flow, scene, h);
            size = measured.orbitSize;
            line.points.push_back({h, measured.error, false, measured.outcome});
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
        for (std::size_t index = 0; index < methods.size(); ++index)
            for (const ConvergenceLine& line : lines) {
                if (line.index == index && isSwept(line))
                    result.lines.push_back(line);
                if (line.index == index && sweep == OrderSweep::AllOrders && !line.points.empty())
                    result.atPresentStep.push_back(
                        {line.rule, line.order, {line.points.front()}, {}, line.method, index, line.phrase});
            }
        result.listsMethods = !scene.methods.empty();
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
                failures.push_back({0, stopText(line.phrase + " at order " + std::to_string(line.order) + " and",
                                                point.h, point.outcome)});
    return failures;
}

void writeCsv(const Convergence& convergence, const TextSink& sink) {
    CsvWriter csv(sink);
    csv.texts(methodColumns(convergence.listsMethods));
    csv.text("order,h,error,slope");
    csv.endRow();
    for (const ConvergenceLine& line : convergence.lines)
        for (const ConvergencePoint& point : line.points) {
            csv.method(line.method, convergence.listsMethods ? std::optional(line.index) : std::nullopt);
            csv.count(static_cast<std::size_t>(line.order));
            csv.number(point.h);
            csv.number(point.error.value_or(notANumber));
            csv.number(line.slope.value_or(notANumber));
            csv.endRow();
        }
    csv.flush();
}

} // namespace parasol
