#include "ui/studies/extents.h"

#include "core/numbers/vectors.h"
#include "ui/edits/edits.h"
#include "ui/studies/blob_study.h"
#include "ui/view/angles.h"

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

// Each variable has units of its own, so nothing here compares one with another or with a constant.

/// Beyond this the arithmetic of the axes would overflow.
constexpr double hugeValue = 1e150;

/// The size of each variable over some first rows, which hold the variables from `firstColumn` on.
State sizesOver(const Rows& rows, std::size_t count, std::size_t firstColumn, std::size_t variables) {
    State sizes(variables);
    sample(0, std::min(count, rows.size()), 500, [&](std::size_t row) {
        for (std::size_t i = 0; i < variables; ++i)
            sizes[i] = std::max(sizes[i], std::abs(rows[row][firstColumn + i]));
    });
    return sizes;
}

bool outgrows(std::span<const double> later, const State& sizes, double factor) {
    for (std::size_t i = 0; i < sizes.size(); ++i)
        if (sizes[i] > 0 && std::abs(later[i]) > factor * sizes[i])
            return true;
    return false;
}

/// How large each variable of a run that ends badly may be and still be worth seeing: some times its size before it
/// began to explode. `sizesUntil` gives the sizes over a first share of the run.
template <class SizesUntil>
State limitsBeforeTheEnd(SizesUntil sizesUntil) {
    double share = 0.5;
    while (share > 1e-7 && outgrows(sizesUntil(share), sizesUntil(share / 2), 20))
        share /= 2;
    State limits = sizesUntil(share);
    for (double& limit : limits)
        limit = std::min(10 * limit, hugeValue);
    return limits;
}

void includeCurve(const Curve& curve, std::size_t samples, std::vector<Range>& ranges) {
    if (curve.knots.empty())
        return;
    const auto sizesUntil = [&](double share) {
        const std::size_t knot = curve.knotBefore(share * curve.knotTime(curve.knots.size() - 1));
        return sizesOver(curve.knots, knot + 2, 1, ranges.size());
    };
    const State limits = curve.mesh.outcome.failed() ? limitsBeforeTheEnd(sizesUntil) : State(ranges.size(), hugeValue);
    sample(0, curve.knots.size(), samples, [&](std::size_t knot) {
        for (std::size_t i = 0; i < ranges.size(); ++i)
            if (std::abs(curve.knotValue(knot, i)) <= limits[i])
                ranges[i].include(curve.knotValue(knot, i));
    });
}

bool explodes(const Track& points) {
    return points.outcome.failed() ||
           (!points.rows.empty() &&
            outgrows(points.at(points.endStep() - 1), sizesOver(points.rows, 3, 0, points.rows.width()), 1e12));
}

/// Where the points of a run are expected: about the curves, and about their own beginning.
class Surroundings {
public:
    enum class Units { Shared, OfEachVariable };

    Surroundings(const Track& points, const std::vector<Range>& curves, Units units)
        : curves_(curves), explodes_(explodes(points)), sizes_(curves.size(), hugeValue) {
        if (std::ranges::any_of(curves, [](const Range& range) { return range.most > range.least; }))
            takeSizesFromCurves(points, units);
        else if (explodes_ && !points.rows.empty())
            sizes_ = limitsBeforeTheEnd([&](double share) {
                return sizesOver(points.rows, 2 + std::size_t(share * double(points.rows.size())), 0, curves.size());
            });
        if (units == Units::Shared)
            std::ranges::fill(sizes_, largestSize(sizes_));
    }

    /// Whether the axes should reach this far.
    bool worthShowing(std::size_t variable, double value) const { return within(explodes_ ? 0.5 : 2, variable, value); }

    /// The first step at which a track has left all else far behind.
    std::optional<std::size_t> firstStray(const Track& track, std::size_t samples) const {
        std::optional<std::size_t> first;
        sample(0, track.endStep(), samples, [&](std::size_t step) {
            for (std::size_t i = 0; !first && i < sizes_.size(); ++i)
                if (sizes_[i] > 0 && !within(10, i, track.at(step)[i]))
                    first = step;
        });
        return first;
    }

private:
    void takeSizesFromCurves(const Track& points, Units units) {
        for (std::size_t i = 0; i < sizes_.size(); ++i) {
            Range range = curves_[i];
            // The second point carries the kick.
            if (points.has(1))
                range.include(points.at(1)[i]);
            // A variable that has not moved so far gives no measure, and in a sound run may go anywhere.
            sizes_[i] =
                range.most > range.least || explodes_ || units == Units::Shared ? range.most - range.least : hugeValue;
        }
    }

    bool within(double sizes, std::size_t i, double value) const {
        const double reach = std::min(sizes * sizes_[i], hugeValue);
        return Range{curves_[i].least - reach, curves_[i].most + reach}.holds(value);
    }

    const std::vector<Range>& curves_;
    bool explodes_;
    State sizes_;
};

void includePoints(const Track& points, std::size_t samples, const Surroundings& surroundings,
                   std::vector<Range>& ranges) {
    sample(0, points.endStep(), samples, [&](std::size_t step) {
        for (std::size_t i = 0; i < ranges.size(); ++i)
            if (surroundings.worthShowing(i, points.at(step)[i]))
                ranges[i].include(points.at(step)[i]);
    });
}

/// The steps from `end` on are left out, but for the track's first two.
template <class Value>
void includePositive(Range& range, const Track& track, std::size_t end, std::size_t samples, Value valueAt) {
    sample(track.firstStep, std::min(track.endStep(), std::max(end, track.firstStep + 2)), samples,
           [&](std::size_t step) {
               if (const double value = valueAt(step); value > 0 && value < hugeValue)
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

Range Range::shownWith(Wrap wrap) const {
    return wrap == Wrap::Angle ? Range{-std::numbers::pi, std::numbers::pi} : *this;
}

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
    const auto units = hasBodies(simulation.scene) ? Surroundings::Units::Shared : Surroundings::Units::OfEachVariable;
    for (std::size_t index = 0; index < starts.size(); ++index) {
        const std::size_t samples = 50 + 100'000 / (starts.size() * (1 + starts[index].size()));
        Extents::OfOrbit& own = extents.orbits.emplace_back();
        for (const double value : starts[index])
            own.variables.push_back({value, value});
        const Orbit& first = simulation.runs.front().orbits[index];
        includeCurve(first.exact.knots.size() > 1 ? first.exact : first.modified, samples, own.variables);
        const std::vector<Range> curves = own.variables;
        for (std::size_t method = 0; method < simulation.runs.size(); ++method) {
            const Orbit& orbit = simulation.runs[method].orbits[index];
            const Surroundings surroundings(orbit.discrete, curves, units);
            includePoints(orbit.discrete, samples, surroundings, own.variables);
            const std::optional<std::size_t> stray = surroundings.firstStray(orbit.discrete, samples);
            if (stray || explodes(orbit.discrete) || orbit.modified.mesh.outcome.failed() ||
                surroundings.firstStray(orbit.modified.mesh, samples))
                extents.blownUp.emplace_back(method, index);
            // What follows a blow-up would leave all before it below a logarithmic axis.
            const std::size_t end = stray && explodes(orbit.discrete) ? *stray + 1 : orbit.discrete.endStep();
            includePositive(own.parasite, orbit.parasite, end, samples,
                            [&](auto step) { return orbit.parasite.at(step)[0]; });
            includePositive(own.parasite, orbit.full.mesh, end, samples,
                            [&](auto step) { return predictedSize(orbit.full.mesh, step); });
            for (const Track* track : {&orbit.energy, &orbit.impulse})
                for (std::size_t column = 0; column < track->rows.width(); ++column) {
                    Range drift;
                    includePositive(drift, *track, end, samples,
                                    [&](auto step) { return driftAt(*track, step, column); });
                    // A drift passes through zero, and the axis need not follow it there.
                    if (!drift.empty())
                        own.drift.include(Range{std::max(drift.least, drift.most / 100), drift.most});
                }
            extents.largestRate = std::max(extents.largestRate, highRate(orbit.localRate, samples));
        }
    }
    return extents;
}

Extents extentsInFrame(const Simulation& seen, const Extents& fixed) {
    Extents extents = extentsOf(seen);
    extents.blownUp = fixed.blownUp;
    for (std::size_t method = 0; method < seen.runs.size(); ++method)
        for (std::size_t orbit = 0; orbit < extents.orbits.size(); ++orbit) {
            const Track& points = seen.runs[method].orbits[orbit].discrete;
            std::vector<Range>& ranges = extents.orbits[orbit].variables;
            if (std::ranges::count(fixed.blownUp, std::pair(method, orbit)) == 0)
                sample(0, points.endStep(), 50 + 100'000 / (1 + ranges.size()), [&](std::size_t step) {
                    for (std::size_t i = 0; i < ranges.size(); ++i)
                        ranges[i].include(points.at(step)[i]);
                });
        }
    return extents;
}

Region fittedRegion(const Scene& scene, const View& view, const Extents* extents, std::span<const Range> blobImages) {
    const bool bodies = hasBodies(scene);
    Range x;
    Range y;
    const auto include = [&](const auto& values) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (bodies ? i % 2 == 0 : i == view.xVariable)
                x.include(values[i]);
            if (bodies ? i % 2 == 1 : i == view.yVariable)
                y.include(values[i]);
        }
    };
    for (const State& start : scene.orbits)
        include(start);
    for (std::size_t i = 0; extents && i < extents->orbits.size(); ++i)
        include(extents->orbits[i].variables);
    for (const auto& [across, up] : view.additions.tracers) {
        x.include(across);
        y.include(up);
    }
    if (const Blob* blob = blobOf(scene, view)) {
        const auto& [centre, radii] = *blob;
        for (const double side : {-1, 1})
            include(std::array{centre[0] + side * radii[0], centre[1] + side * radii[1]});
        include(blobImages);
    }
    if (x.empty())
        return {-3.5, 3.5, -2.4, 2.4};
    x = x.shownWith(wrapOf(scene, view, view.xVariable)).padded(0.08);
    y = y.shownWith(wrapOf(scene, view, view.yVariable)).padded(0.1);
    return {x.least, x.most, y.least, y.most};
}

} // namespace parasol
