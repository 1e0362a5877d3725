#include "core/parasites/breakdown.h"

#include "core/scene/limits.h"
#include "core/simulation/discrete_run.h"

namespace parasol {
namespace {

using Cause = Breakdown::Cause;
constexpr std::size_t margin = stencilWidth / 2;
constexpr std::size_t stepsApart = 3;

/// A parasite below the first share of a step is not worth a word. Below the second it cannot be seen among the
/// points, and is worth only a cause that was shown, not a conjecture.
constexpr double negligible = 1e-4;
constexpr double invisible = 1e-2;

State stateOf(std::span<const double> row) {
    return {row.begin(), row.end()};
}

class Comparison {
public:
    explicit Comparison(const Orbit& orbit) : orbit_(orbit), size_(orbit.discrete.rows.width()) {}

    /// Where the measure, applied to the points that this solution of the full system predicts, first differs.
    std::optional<std::size_t> firstMiss(const Track& full) const {
        std::array<State, stencilWidth> points;
        return firstApart(full, [&](std::size_t step) {
            for (std::size_t k = 0; k < stencilWidth; ++k) {
                const std::size_t at = step + k - margin;
                points.at(k).resize(size_);
                for (std::size_t i = 0; i < size_; ++i)
                    points.at(k)[i] = full.at(at)[i] + (at % 2 == 0 ? 1 : -1) * full.at(at)[size_ + i];
            }
            const double predicted = parasiteSize(size_, [&](std::size_t k) -> const State& { return points.at(k); });
            return exceeds(step, measured(step), predicted) || exceeds(step, predicted, measured(step));
        });
    }

    std::optional<std::size_t> firstBelowFloor(const Track& full) const {
        return firstApart(full, [&](std::size_t step) {
            return exceeds(step, measured(step), distanceBetween(full.at(step).subspan(size_), State(size_)));
        });
    }

    /// Whether the smooth part of the prediction is further from that of the points than a step is long.
    bool isOutOfPhase(std::size_t step) const {
        const Track& points = orbit_.discrete;
        const State outer = plusScaled(stateOf(points.at(step - 1)), 1.0, stateOf(points.at(step + 1)));
        const State smooth = weighted(0.25, plusScaled(outer, 2.0, stateOf(points.at(step))));
        return distanceBetween(smooth, orbit_.full.mesh.at(step)) >
               distanceBetween(points.at(step - 1), points.at(step + 1)) / 2;
    }

    /// The largest parasite, measured or predicted, as a share of the longest step.
    double shareOfStep() const {
        const Track& points = orbit_.discrete;
        const Track& full = orbit_.full.mesh;
        double longestStep = 0;
        double largest = 0;
        for (std::size_t step = margin; orbit_.parasite.has(step); ++step) {
            const auto predicted = [&](std::size_t i) { return full.has(step) ? full.at(step)[size_ + i] : 0; };
            longestStep = std::max(longestStep, distanceBetween(points.at(step), points.at(step - 1)));
            largest = std::max({largest, measured(step), normOf(size_, predicted)});
        }
        return largest / longestStep;
    }

private:
    double measured(std::size_t step) const { return orbit_.parasite.at(step)[0]; }

    bool exceeds(std::size_t step, double larger, double smaller) const {
        constexpr double noise = 1e-10;
        return larger > 2 * smaller + noise * largestSize(orbit_.discrete.at(step));
    }

    template <class Apart>
    std::optional<std::size_t> firstApart(const Track& full, Apart apart) const {
        std::size_t inARow = 0;
        for (std::size_t step = full.firstStep + margin; full.has(step + margin) && orbit_.parasite.has(step); ++step)
            if (inARow = apart(step) ? inARow + 1 : 0; inARow == stepsApart)
                return step + 1 - stepsApart;
        return std::nullopt;
    }

    const Orbit& orbit_;
    std::size_t size_;
};

/// The full system fitted at the anchor, up to a step or as far as it gets.
Track predictionOf(const CompiledMethod& method, double h, const Track& points, std::size_t anchor, std::size_t end) {
    Track full{anchor, Rows(2 * points.rows.width()), {}};
    State fitted;
    if (!points.has(anchor + 1) || fitFullSystem(method, h, anchor, stateOf(points.at(anchor)),
                                                 stateOf(points.at(anchor + 1)), fitted) != Status::Running)
        return full;
    Flow flow(equationOf(method.system(), method.fullField(h)), fitted, h);
    do
        full.rows.append(flow.state());
    while (full.endStep() < end && flow.advance() == Status::Running);
    return full;
}

/// A parasite is seeded over some steps, and a fit within those would miss the rest of it.
std::optional<std::size_t> anchorFrom(std::size_t breakdown, const CompiledMethod& method, double h,
                                      const Orbit& orbit) {
    constexpr std::size_t mostTried = 12;
    constexpr std::size_t goodWhile = 20;
    constexpr double goodFit = 0.1;
    const Track& points = orbit.discrete;
    const std::size_t size = points.rows.width();
    std::optional<std::size_t> best;
    double leastMisfit = 0.5; // A fit that misses by more than this share is not worth offering.
    for (std::size_t anchor = breakdown; anchor <= breakdown + mostTried && points.has(anchor + margin); ++anchor) {
        const std::size_t end = std::min(anchor + goodWhile, points.endStep());
        const Track full = predictionOf(method, h, points, anchor, end);
        double misfit = full.endStep() < end ? std::numeric_limits<double>::infinity() : 0;
        double largest = 0;
        for (std::size_t step = anchor; full.has(step) && orbit.parasite.has(step); ++step) {
            const double measured = orbit.parasite.at(step)[0];
            misfit = std::max(misfit, std::abs(measured - distanceBetween(full.at(step).subspan(size), State(size))));
            largest = std::max(largest, measured);
        }
        if (misfit <= goodFit * largest)
            return anchor;
        if (misfit < leastMisfit * largest) {
            leastMisfit = misfit / largest;
            best = anchor;
        }
    }
    return best;
}

std::string reasonFor(Cause cause, int order, const Outcome& prediction) {
    switch (cause) {
    case Cause::BeyondAllOrders:
        return "a parasite may have been seeded on the way: a higher order misses it too (order " +
               std::to_string(order + 2) + " was tried)";
    case Cause::NoHigherOrder:
        return "a parasite may have been seeded on the way; there is no order above " + std::to_string(order) +
               " to try";
    case Cause::CutSeries:
        return "the series in h is cut at order " + std::to_string(order) +
               ", and a higher order follows the parasite here";
    case Cause::OutOfPhase: return "the prediction has drifted out of phase, since its series in h is cut";
    case Cause::BlowsUp: return "the orbit is about to blow up, and no series in h follows that";
    case Cause::PredictionFails: return "the prediction stops: " + causeText(prediction.status);
    case Cause::Floor: break;
    }
    return "the parasite is below the floor of the measure, which reads the smooth motion";
}

} // namespace

std::optional<Breakdown> breakdownOf(const Simulation& simulation, std::size_t run, std::size_t orbit,
                                     const Control& control) {
    const Scene& scene = simulation.scene;
    const RuleRun& own = simulation.runs.at(run);
    const Orbit& solution = own.orbits.at(orbit);
    const Track& full = solution.full.mesh;
    const int order = orderOf(scene, own.method) / 2 * 2;
    const Comparison comparison(solution);
    const std::optional<std::size_t> miss = comparison.firstMiss(full);
    const auto isQuiet = [&](double share) {
        return miss && !full.outcome.failed() && comparison.shareOfStep() < share;
    };
    if (isQuiet(negligible))
        return std::nullopt;
    if (!miss && !(full.outcome.failed() && solution.parasite.has(std::max(full.endStep(), margin)))) {
        const std::optional<std::size_t> floor = comparison.firstBelowFloor(full);
        return floor ? std::optional(Breakdown{Cause::Floor, *floor, {}, reasonFor(Cause::Floor, order, {})})
                     : std::nullopt;
    }
    try {
        const System system = systemOf(scene, control.stop);
        Breakdown breakdown{Cause::PredictionFails, miss.value_or(full.endStep())};
        const auto endsSoon = [&](const Track& track) {
            return track.outcome.failed() && track.endStep() < breakdown.step + 2 * stencilWidth;
        };
        if (endsSoon(solution.discrete) || endsSoon(solution.exact.mesh))
            return Breakdown{Cause::BlowsUp, breakdown.step, {}, reasonFor(Cause::BlowsUp, order, {})};
        if (miss) {
            const std::size_t end = std::min(*miss + 2 * stencilWidth, solution.discrete.endStep());
            const auto isFollowedAt = [&](int higher) {
                const Track other =
                    predictionOf({system, own.method, higher}, own.h, solution.discrete, full.firstStep, end);
                return other.has(end - 1) && !comparison.firstMiss(other);
            };
            breakdown.cause = comparison.isOutOfPhase(*miss) ? Cause::OutOfPhase
                              : order + 2 > limits::order    ? Cause::NoHigherOrder
                              : isFollowedAt(order + 2)      ? Cause::CutSeries
                                                             : Cause::BeyondAllOrders;
        }
        if ((breakdown.cause == Cause::BeyondAllOrders || breakdown.cause == Cause::NoHigherOrder) &&
            isQuiet(invisible))
            return std::nullopt;
        breakdown.reason = reasonFor(breakdown.cause, order, full.outcome);
        breakdown.betterAnchor = anchorFrom(breakdown.step, CompiledMethod(system, own.method, order), own.h, solution);
        return breakdown;
    } catch (const Stopped&) {
        return std::nullopt;
    }
}

} // namespace parasol
