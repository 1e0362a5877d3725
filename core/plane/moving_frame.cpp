#include "core/plane/moving_frame.h"

#include "core/numbers/tape.h"
#include "core/numbers/vectors.h"
#include "core/plane/level_curves.h"
#include "core/systems/kind.h"

namespace parasol {
namespace {

using Complex = std::complex<double>;

Complex pairAt(std::span<const double> values, std::size_t first) {
    return {values[first], values[first + 1]};
}

void setPair(std::span<double> values, std::size_t first, Complex value) {
    values[first] = value.real();
    values[first + 1] = value.imag();
}

std::vector<double> weightsOf(const Scene& scene) {
    std::vector<double> weights;
    double total = 0;
    for (const double strength : scene.system.strengths)
        total += weights.emplace_back(std::abs(strength));
    for (double& weight : weights)
        weight = total > 0 ? weight / total : 0;
    return weights;
}

/// The time, the state and its velocity, within the interval after a knot.
State knotBetween(const Curve& curve, std::size_t knot, double time) {
    const std::size_t size = curve.mesh.rows.width();
    const double nudge = 1e-3 * (curve.knotTime(knot + 1) - curve.knotTime(knot));
    State row(1 + 2 * size, time);
    for (std::size_t i = 0; i < size; ++i) {
        row[1 + i] = curve.valueAfter(knot, time, i);
        row[1 + size + i] =
            (curve.valueAfter(knot, time + nudge, i) - curve.valueAfter(knot, time - nudge, i)) / (2 * nudge);
    }
    return row;
}

} // namespace

Complex centreOfStarts(const Scene& scene) {
    const std::vector<double> weights = weightsOf(scene);
    Complex centre;
    for (std::size_t j = 0; j < weights.size() && !scene.orbits.empty(); ++j)
        centre += weights[j] * pairAt(scene.orbits.front(), 2 * j);
    return centre;
}

FrameMotion::FrameMotion(FrameKind kind, const Scene& scene, const RuleRun& run)
    : kind_(kind), home_(centreOfStarts(scene)), sums_{{}, Rows(9)} {
    if (kind == FrameKind::Fixed || run.orbits.empty())
        return;
    const std::vector<double> weights = weightsOf(scene);
    const auto sumsOf = [&](std::span<const double> state) {
        Complex centre;
        Complex fit;
        for (std::size_t j = 0; j < weights.size(); ++j) {
            centre += weights[j] * pairAt(state, 2 * j);
            fit += weights[j] * std::conj(pairAt(scene.orbits.front(), 2 * j) - home_) * pairAt(state, 2 * j);
        }
        return State{centre.real(), centre.imag(), fit.real(), fit.imag()};
    };
    const Curve& modified = run.orbits.front().modified;
    if (modified.mesh.outcome.failed())
        stopsAt_ = static_cast<double>(std::max<std::size_t>(modified.mesh.endStep(), 1) - 1) * run.h;
    if (stopsAt_ || modified.mesh.outcome.status == Status::Complete) {
        for (std::size_t i = 0;
             i < modified.knots.size() && modified.knotTime(i) <= stopsAt_.value_or(scene.duration + run.h); ++i) {
            const std::span<const double> knot = modified.knots[i];
            sums_.knots.append(
                joined(joined({knot[0]}, sumsOf(knot.subspan(1))), sumsOf(knot.subspan(1 + 2 * weights.size()))));
        }
        return;
    }
    const Track& points = run.orbits.front().discrete;
    for (std::size_t step = 0; points.has(step) && points.has(1); ++step) {
        const std::size_t before = std::max<std::size_t>(step, 1) - 1;
        const std::size_t after = std::min(step + 1, points.endStep() - 1);
        const State change = plusScaled(sumsOf(points.at(after)), -1.0, sumsOf(points.at(before)));
        sums_.knots.append(joined(joined({static_cast<double>(step) * run.h}, sumsOf(points.at(step))),
                                  weighted(1 / (static_cast<double>(after - before) * run.h), change)));
    }
}

Pose FrameMotion::at(double time) const {
    if (sums_.knots.size() < 2)
        return {};
    const double end = sums_.knotTime(sums_.knots.size() - 1);
    const std::size_t knot = std::min(sums_.knotBefore(time), sums_.knots.size() - 2);
    const double now = std::min(time, end);
    const double nudge = 1e-3 * (sums_.knotTime(knot + 1) - sums_.knotTime(knot));
    const auto sumAt = [&](std::size_t first, double t) {
        return pairAt(sums_.pairAfter(knot, t, {first, first + 1}), 0);
    };
    const auto rateOf = [&](std::size_t first) -> Complex {
        if (time > end * (1 + 1e-9))
            return 0;
        if (now == sums_.knotTime(knot))
            return pairAt(sums_.knots[knot], 5 + first);
        return (sumAt(first, now + nudge) - sumAt(first, now - nudge)) / (2 * nudge);
    };
    Pose pose{home_, sumAt(0, now), 1, rateOf(0)};
    if (const Complex fit = kind_ == FrameKind::Rotating ? sumAt(2, now) : 0; fit != 0.0) {
        pose.turn = std::conj(fit) / std::abs(fit);
        pose.spin = (rateOf(2) / fit).imag();
    }
    return pose;
}

/// The first so many columns are positions, and the others vectors, as the y of the full system is.
Track FrameMotion::appliedTo(const Track& track, double h, std::size_t positions, const std::stop_token& stop) const {
    Track seen{track.firstStep, Rows(track.rows.width()), track.outcome};
    seen.rows.reserve(track.rows.size());
    State row(track.rows.width());
    for (std::size_t step = track.firstStep; track.has(step) && !stop.stop_requested(); ++step) {
        const Pose pose = at(static_cast<double>(step) * h);
        for (std::size_t i = 0; i < row.size(); i += 2)
            setPair(row, i,
                    i < positions ? pose.place(pairAt(track.at(step), i)) : pose.turn * pairAt(track.at(step), i));
        seen.rows.append(row);
    }
    return seen;
}

Curve FrameMotion::appliedTo(const Curve& curve, double h, std::size_t positions, const std::stop_token& stop) const {
    Curve seen{appliedTo(curve.mesh, h, positions, stop), Rows(curve.knots.width())};
    seen.knots.reserve(curve.knots.size());
    const std::size_t size = curve.mesh.rows.width();
    State row(curve.knots.width());
    const auto append = [&](std::span<const double> knot, const Pose& pose) {
        row[0] = knot[0];
        for (std::size_t i = 0; i < size; i += 2) {
            const Complex place = i < positions ? pose.place(pairAt(knot, 1 + i)) : pose.turn * pairAt(knot, 1 + i);
            const Complex drift = i < positions ? pose.driftAt(place) : Complex(0, pose.spin) * place;
            setPair(row, 1 + i, place);
            setPair(row, 1 + size + i, pose.turn * pairAt(knot, 1 + size + i) - drift);
        }
        seen.knots.append(row);
    };
    for (std::size_t knot = 0; knot < curve.knots.size() && !stop.stop_requested(); ++knot) {
        // A calm curve has few knots, and needs more where the frame swings round.
        constexpr double largestTurn = 0.4;
        constexpr double mostParts = 256;
        double time = curve.knotTime(knot);
        const double end = curve.knotTime(std::min(knot + 1, curve.knots.size() - 1));
        const double shortest = (end - time) / mostParts;
        const auto tamed = [shortest](Pose pose) {
            pose.spin = std::abs(pose.spin) * shortest > 1 ? 0 : pose.spin;
            return pose;
        };
        Pose pose = at(time);
        append(curve.knots[knot], tamed(pose));
        while (time < end) {
            double next = end;
            Pose there = at(next);
            while (next - time > 1.5 * shortest &&
                   (std::max(std::abs(pose.spin), std::abs(there.spin)) * (next - time) > largestTurn ||
                    std::abs(there.turn - pose.turn) > largestTurn))
                there = at(next = (time + next) / 2);
            if (next == end || next == time)
                break;
            append(knotBetween(curve, knot, time = next), tamed(pose = there));
        }
    }
    return seen;
}

RuleRun FrameMotion::appliedTo(RuleRun run, const std::stop_token& stop) const {
    for (Orbit& orbit : run.orbits) {
        orbit.discrete = appliedTo(orbit.discrete, run.h, orbit.discrete.rows.width(), stop);
        for (Curve* curve : {&orbit.exact, &orbit.modified})
            *curve = appliedTo(*curve, run.h, curve->mesh.rows.width(), stop);
        orbit.full = appliedTo(orbit.full, run.h, orbit.full.mesh.rows.width() / 2, stop);
    }
    return run;
}

std::vector<Polyline> streamlinesInFrame(const SystemDefinition& system, const State& positions, const Pose& pose,
                                         const Region& region, const Control& control) {
    const std::optional<InducedFlow>& flow = kindOf(system).inducedFlow;
    if (!flow)
        return {};
    State places = positions;
    for (std::size_t i = 0; i < places.size(); i += 2)
        setPair(places, i, pose.place(pairAt(positions, i)));
    const auto streamFunction = [&](double x, double y) {
        const Complex arm = Complex(x, y) - pose.home;
        double sum = (std::conj(pose.turn * pose.velocity) * arm).imag() - pose.spin * std::norm(arm) / 2;
        for (std::size_t j = 0; j < system.strengths.size(); ++j)
            sum += system.strengths[j] * flow->streamFunction(x - places[2 * j], y - places[2 * j + 1]);
        return sum;
    };
    // In a frame that moves, the fastest flow is far away and of no interest.
    return levelCurvesOf(streamFunction, 20, pose == Pose() ? Spacing::EqualSteps : Spacing::EqualAreas, region,
                         control.stop);
}

} // namespace parasol
