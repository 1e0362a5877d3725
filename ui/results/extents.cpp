#include "ui/results/extents.h"

#include "core/numbers/vectors.h"

#include <numbers>

namespace parasol {
namespace {

/// Visits the steps, or evenly spread ones of both parities where there are many.
template <class Visit>
void sample(std::size_t first, std::size_t end, std::size_t most, Visit visit) {
    const std::size_t stride = ((end - std::min(first, end)) / most) | 1U;
    for (std::size_t step = first; step < end; step += stride)
        visit(step);
    if (end > first)
        visit(end - 1);
}

void includeCurve(const Curve& curve, std::size_t samples, std::vector<Range>& ranges) {
    if (curve.mesh.rows.empty())
        return;
    const double limit = curve.mesh.outcome.failed() ? 10 * (1 + largestSize(curve.mesh.rows[0])) : 1e150;
    sample(0, curve.knots.size(), samples, [&](std::size_t knot) {
        for (std::size_t i = 0; i < ranges.size(); ++i)
            if (std::abs(curve.knotValue(knot, i)) <= limit)
                ranges[i].include(curve.knotValue(knot, i));
    });
}

/// The points count up to a few times the size of the curves, or of their own beginning if there is no curve.
void includePoints(const Track& points, std::size_t samples, const std::vector<Range>& curves,
                   std::vector<Range>& ranges) {
    double size = 0;
    for (const Range& range : curves)
        size = std::max(size, range.most - range.least);
    const bool blowsUp =
        points.outcome.failed() || (!points.rows.empty() && largestSize(points.at(points.endStep() - 1)) > 1e12);
    const double reach = size > 0 ? (blowsUp ? 0.5 : 2) * size : blowsUp ? 10 * (1 + largestSize(points.at(0))) : 1e150;
    sample(0, points.endStep(), samples, [&](std::size_t step) {
        for (std::size_t i = 0; i < ranges.size(); ++i)
            if (const double value = points.at(step)[i];
                value >= curves[i].least - reach && value <= curves[i].most + reach)
                ranges[i].include(value);
    });
}

template <class Value>
void includePositive(Range& range, const Track& track, std::size_t samples, Value valueAt) {
    sample(track.firstStep, track.endStep(), samples, [&](std::size_t step) {
        if (const double value = valueAt(step); value > 0 && value < 1e150)
            range.include(value);
    });
}

/// Near a singularity a few rates are huge, and they should not set the scale.
double highRate(const Track& rates, std::size_t samples) {
    std::vector<double> positive{0};
    sample(0, rates.endStep(), samples, [&](std::size_t step) {
        if (rates.at(step)[0] > 0)
            positive.push_back(rates.at(step)[0]);
    });
    const auto high = positive.begin() + positive.size() * 9 / 10;
    std::ranges::nth_element(positive, high);
    return *high;
}

} // namespace

Range Range::padded(double margin) const {
    if (empty())
        return {-1, 1};
    const double size = std::max(std::abs(least), std::abs(most));
    const double room = isDrawable(least, most) ? margin * (most - least) : size > 1e-100 ? size / 2 : 1;
    const Range wider{least - room, most + room};
    return isDrawable(wider.least, wider.most) ? wider : Range{-1, 1};
}

double driftAt(const Track& track, std::size_t step, std::size_t firstColumn, std::size_t columns) {
    return distanceBetween(track.at(step).subspan(firstColumn, columns), track.rows[0].subspan(firstColumn, columns));
}

double predictedSize(const Track& full, std::size_t step) {
    double squares = 0;
    for (const double y : full.at(step).subspan(full.rows.width() / 2))
        squares += y * y;
    return std::sqrt(squares);
}

Extents extentsOf(const Simulation& simulation) {
    Extents extents;
    const std::vector<State>& starts = simulation.scene.orbits;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const std::size_t samples = 50 + 100'000 / (starts.size() * (1 + starts[index].size()));
        Extents::OfOrbit& own = extents.orbits.emplace_back();
        for (const double value : starts[index])
            own.variables.push_back({value, value});
        const Orbit& first = simulation.runs.front().orbits[index];
        includeCurve(first.exact.knots.size() > 1 ? first.exact : first.modified, samples, own.variables);
        const std::vector<Range> curves = own.variables;
        for (const RuleRun& run : simulation.runs) {
            const Orbit& orbit = run.orbits[index];
            includePoints(orbit.discrete, samples, curves, own.variables);
            includePositive(own.parasite, orbit.parasite, samples,
                            [&](auto step) { return orbit.parasite.at(step)[0]; });
            includePositive(own.parasite, orbit.full.mesh, samples,
                            [&](auto step) { return predictedSize(orbit.full.mesh, step); });
            for (const Track* track : {&orbit.energy, &orbit.impulse})
                for (std::size_t column = 0; column < track->rows.width(); ++column) {
                    Range drift;
                    includePositive(drift, *track, samples, [&](auto step) { return driftAt(*track, step, column); });
                    // A drift passes through zero, and the axis need not follow it there.
                    if (!drift.empty())
                        own.drift.include(Range{std::max(drift.least, drift.most / 100), drift.most});
                }
            extents.largestRate = std::max(extents.largestRate, highRate(orbit.localRate, samples));
        }
    }
    return extents;
}

Region fittedRegion(const Scene& scene, const View& view, const Extents* extents) {
    const bool vortices = scene.system.kind == SystemKind::Vortices;
    Range x;
    Range y;
    const auto include = [&](const auto& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (vortices ? i % 2 == 0 : i == view.xVariable)
                x.include(values[i]);
            if (vortices ? i % 2 == 1 : i == view.yVariable)
                y.include(values[i]);
        }
    };
    for (const State& start : scene.orbits)
        include(start);
    for (std::size_t i = 0; extents && i < extents->orbits.size(); ++i)
        include(extents->orbits[i].variables);
    if (x.empty())
        return {-3.5, 3.5, -2.4, 2.4};
    if (view.wrapAngle)
        x = {-std::numbers::pi, std::numbers::pi};
    x = x.padded(0.08);
    y = y.padded(0.1);
    return {x.least, x.most, y.least, y.most};
}

} // namespace parasol
