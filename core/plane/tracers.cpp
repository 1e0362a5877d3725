#include "core/plane/tracers.h"

#include "core/integrators/flow.h"
#include "core/simulation/compiled_method.h"

#include <atomic>

namespace parasol {
namespace {

/// Where the bodies are at any time, by cubics between the knots: a tenth of the work of the curve's own interpolation.
class Positions {
public:
    explicit Positions(const Curve& curve) : curve_(curve), positions_(curve.mesh.rows.width()) {}

    std::span<const double> at(double time) {
        while (knot_ > 0 && time < curve_.knotTime(knot_))
            --knot_;
        while (knot_ + 2 < curve_.knots.size() && time > curve_.knotTime(knot_ + 1))
            ++knot_;
        const std::span<const double> a = curve_.knots[knot_];
        const std::span<const double> b = curve_.knots[knot_ + 1];
        const double length = b[0] - a[0];
        const double s = (time - a[0]) / length;
        const std::array weights{s * s * (3 - 2 * s), length * s * (1 - s) * (1 - s), length * s * s * (s - 1)};
        const std::size_t size = positions_.size();
        for (std::size_t i = 1; i <= size; ++i)
            positions_[i - 1] = a[i] + weights[0] * (b[i] - a[i]) + weights[1] * a[size + i] + weights[2] * b[size + i];
        return positions_;
    }

private:
    const Curve& curve_;
    State positions_;
    std::size_t knot_ = 0;
};

/// The state of a tracer is its place and the time.
Curve pathOf(const Scene& scene, const RuleRun& run, const Units& units, std::array<double, 2> start,
             std::size_t mostKnots, const std::stop_token& stop) {
    constexpr double tolerance = 1e-7;
    const Curve& bodies = run.orbits.front().modified;
    const auto field = [&, velocity = kindOf(scene.system).inducedFlow->velocity,
                        positions = Positions(bodies)](std::span<const double> state, std::span<double> rates) mutable {
        std::ranges::copy(velocity(scene.system.strengths, positions.at(state[2]), state[0], state[1]), rates.begin());
        rates[2] = 1;
    };
    Flow flow({field, units, stop}, {start[0], start[1], 0}, run.h, tolerance);
    Curve path{{0, Rows(3), {}}, Rows(7)};
    Outcome& outcome = path.mesh.outcome;
    for (std::size_t step = 0; outcome.status == Status::Running; ++step) {
        outcome.time = static_cast<double>(step) * run.h;
        path.mesh.rows.append(flow.state());
        flow.appendKnot(path.knots, outcome.time);
        const bool affordable = path.knots.size() < std::min(mostKnots, 100 * (step + 10));
        outcome.status = !bodies.mesh.has(step + 1) ? Status::Complete
                         : affordable               ? flow.advance(&path.knots, outcome.time)
                                                    : Status::TooFast;
    }
    return path;
}

} // namespace

std::vector<Curve> tracerPaths(const Scene& scene, const RuleRun& run, const std::vector<std::array<double, 2>>& starts,
                               const Control& control) {
    constexpr std::size_t knotBudget = 2'000'000;
    std::vector<Curve> paths(starts.size());
    if (!kindOf(scene.system).inducedFlow || run.orbits.empty() || run.orbits.front().modified.knots.size() < 2)
        return paths;
    const double length = systemOf(scene, {}).units().of(0);
    const Units units{{length, length, scene.duration}};
    std::atomic<std::size_t> done = 0;
    const auto follow = [&](std::size_t i) {
        paths[i] = pathOf(scene, run, units, starts[i], knotBudget / starts.size(), control.stop);
        ++done;
    };
    runJobs(starts.size(), follow, control.stop, [&] {
        if (control.progress)
            control.progress(static_cast<double>(done) / static_cast<double>(starts.size()));
    });
    return paths;
}

} // namespace parasol
