#include "core/maps/lane_stepper.h"

#include "core/integrators/filter.h"

#include <bit>
#include <numeric>

namespace parasol {
namespace {

using Point = MapPlane::Point<Term>;

/// One division, where rotations take a root and several.
Vector<Term> solvedByCramer(const Vector<Term>& m, const Vector<Term>& right) {
    const Term scale = 1.0 / (m[0] * m[3] - m[1] * m[2]);
    return {scale * (m[3] * right[0] - m[1] * right[1]), scale * (m[0] * right[1] - m[2] * right[0])};
}

/// The next iterate, the squared length of the correction, and the largest square that ends the iteration. Squares take
/// a third of the instructions that the largest entries would.
Vector<Term> improved(const StepEquation& equation, Vector<Term> momentum, const Vector<Term>& b,
                      const Vector<Term>& unknowns, const Term& h) {
    const Units& units = equation.system().units();
    const std::size_t size = unknowns.size();
    const auto squareOf = [&](const Vector<Term>& values, double factor) {
        const Vector<Term> measured = units.measured(values);
        return factor * factor * dot(measured, measured);
    };
    momentum.resize(size);
    Vector<Term> correction;
    if (equation.iteratesWithSkew()) {
        correction = equation.skewCorrection(b, plusScaled(momentum, 1.0, equation.residual(b, unknowns, h)));
    } else {
        const Vector<Term> values = equation.withJacobian(b, unknowns, h);
        const Vector<Term> jacobian = slice(values, size, size * size);
        const Vector<Term> residual = plusScaled(momentum, 1.0, slice(values, 0, size));
        correction = size == 2 ? solvedByCramer(jacobian, residual)
                               : LinearSolver(jacobian, size, units.ofVariables).solve(residual);
    }
    // Without a Jacobian the convergence is only linear, so the size of the step allows nothing.
    const Term step =
        equation.iteratesWithSkew() ? Term() : squareOf(plusScaled(b, -1.0, unknowns), StepEquation::shareOfStep);
    return joined(plusScaled(unknowns, -1.0, correction),
                  {squareOf(correction, 1), squareOf(unknowns, StepEquation::shareOfPoint) + step});
}

} // namespace

LaneStepper::LaneStepper(const MapPlane& plane, InstructionSet set) : kernels_(kernelsFor(set)) {
    Graph anyPoint;
    const Vector<Term> where = anyPoint.inputs(2);
    const StepEquation typical(plane.actionAt(where[0], where[1]));
    const bool projected = typical.isProjected();
    const std::size_t n = plane.system.size();
    explicit_ = typical.action().isExplicit();
    mostIterations_ = typical.iteratesWithSkew() ? 60 : 10;
    slowestRate_ = typical.iteratesWithSkew() ? 0.8 : 0.25;
    (projected ? multiplier_ : momentum_).resize(n);
    results_.resize(2 * n + 2);

    firstGuess_ = recordForLanes(plane, n, set, [&](const Action& action, const Point& point, const auto& a) {
        const Vector<Term> b = plusScaled(a, point.h, action.system().field(a));
        return joined(b, projected ? Vector<Term>(n) : action.momentumAt(a, point.h));
    });
    if (!projected)
        guess_ = recordForLanes(plane, 2 * n, set, [&](const Action& action, const Point& point, const auto& in) {
            const Vector<Term> a = slice(in, 0, n);
            const Vector<Term> b = slice(in, n, n);
            const Vector<Term> c = plusScaled(a, 2 * point.h, action.system().field(b));
            return explicit_ ? c : joined(c, action.bySecond(a, b, point.h));
        });
    if (!explicit_ || plane.scene.start == Start::Legendre)
        improve_ = recordForLanes(plane, 3 * n, set, [&](const Action& action, const Point& point, const auto& in) {
            const std::size_t known = momentum_.size();
            return improved(StepEquation(action), slice(in, 0, known), slice(in, known, n),
                            slice(in, known + n, typical.size()), point.h);
        });
    if (typical.action().variant() == Variant::Filtered)
        filter_ = recordForLanes(plane, 3 * n, set, [&](const Action&, const Point&, const auto& in) {
            Vector<Term> b = slice(in, n, n);
            Vector<Term> c = slice(in, 2 * n, n);
            applyFilter(methodOf(plane.request).filter, slice(in, 0, n), b, c);
            return joined(b, c);
        });
}

void LaneStepper::eulerStep(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b) {
    (*firstGuess_)({coordinates, a}, {b, momentum_, multiplier_});
}

LaneSet LaneStepper::stepFromPoint(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b,
                                   const LaneSet& wanted) {
    eulerStep(coordinates, a, b);
    return solve(coordinates, a, b, wanted);
}

LaneSet LaneStepper::step(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c,
                          const LaneSet& wanted) {
    (*guess_)({coordinates, a, b}, {c, std::span(momentum_).first(explicit_ ? 0 : c.size())});
    return explicit_ ? LaneSet() : solve(coordinates, b, c, wanted);
}

void LaneStepper::filter(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c) {
    const std::span both = std::span(results_).first(2 * a.size());
    (*filter_)({coordinates, a, b, c}, {both});
    std::ranges::copy(both.first(b.size()), b.begin());
    std::ranges::copy(both.last(c.size()), c.begin());
}

LaneSet LaneStepper::solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> c,
                           const LaneSet& wanted) {
    const std::size_t unknowns = c.size() + multiplier_.size();
    const std::span results = std::span(results_).first(unknowns + 2);
    const std::span<const Lanes> sizes = results.last(2);
    work_.clear();
    for (const std::span<Lanes> part : {coordinates, std::span(momentum_), b, c, std::span(multiplier_)})
        work_.insert(work_.end(), part.begin(), part.end());
    const std::span iterate = std::span(work_).last(unknowns);

    static_assert(laneCount == 64);
    // For each place in the work: whose it is, and the size of its last correction.
    std::array<std::size_t, laneCount> owners{};
    std::iota(owners.begin(), owners.end(), 0);
    Lanes previous;
    std::ranges::fill(previous.values, std::numeric_limits<double>::infinity());
    std::size_t places = laneCount;
    LaneSet open = wanted;
    LaneSet givenUp;
    for (int left = mostIterations_; left > 0 && open.any(); --left) {
        // The last few are moved to the front, where they cost less.
        if (const std::size_t count = open.count(); 2 * count <= std::bit_ceil(places)) {
            for (std::size_t from = 0, to = 0; from < places; ++from) {
                if (!open[owners[from]])
                    continue;
                for (Lanes& quantity : work_)
                    quantity[to] = quantity[from];
                previous[to] = previous[from];
                owners[to++] = owners[from];
            }
            places = count;
        }
        (*improve_)({work_}, {results}, places);
        std::ranges::copy(results.first(unknowns), iterate.begin());
        // One that does not close in would hold up the others.
        const auto [converged, stuck] =
            kernels_.judgeCorrections(sizes[0], sizes[1], slowestRate_ * slowestRate_, previous);
        std::uint64_t ended = (converged | stuck) & (~std::uint64_t{0} >> (laneCount - places));
        // Most lanes end together, and until one has ended, none has a result that a copy of all could spoil.
        if (const LaneSet done = LaneSet(ended) & open; open == wanted && places == laneCount && done.any()) {
            std::ranges::copy(results.first(c.size()), c.begin());
            givenUp = done & LaneSet(stuck);
            open &= ~done;
            continue;
        }
        for (; ended != 0; ended &= ended - 1) {
            const auto place = static_cast<std::size_t>(std::countr_zero(ended));
            const std::size_t lane = owners[place];
            if (!open[lane])
                continue;
            for (std::size_t i = 0; i < c.size(); ++i)
                c[i][lane] = results[i][place];
            open[lane] = false;
            if (((stuck >> place) & 1U) != 0)
                givenUp.set(lane);
        }
    }
    return open | givenUp;
}

} // namespace parasol
