#include "core/maps/lane_stepper.h"

#include "core/integrators/newton.h"
#include "core/numbers/linear_solver.h"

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
Vector<Term> improved(const Scheme& scheme, Vector<Term> constant, const Vector<Term>& b, const Vector<Term>& unknowns,
                      const Term& h) {
    const Units& units = scheme.unitsOfUnknowns;
    const bool bySkew = scheme.system.model().jacobian != Jacobian::Dense;
    const std::size_t size = unknowns.size();
    const auto squareOf = [&](const Vector<Term>& values, double factor) {
        const Vector<Term> measured = units.measured(values);
        return factor * factor * dot(measured, measured);
    };
    constant.resize(size);
    Vector<Term> correction;
    if (bySkew) {
        correction =
            scheme.on<Term>().skewCorrection(b, plusScaled(constant, 1.0, scheme.on<Term>().residual(b, unknowns, h)));
    } else {
        const Vector<Term> values = newton::linearised(scheme, b, unknowns, h);
        const Vector<Term> jacobian = slice(values, size, size * size);
        const Vector<Term> residual = plusScaled(constant, 1.0, slice(values, 0, size));
        correction = size == 2 ? solvedByCramer(jacobian, residual)
                               : LinearSolver(jacobian, size, units.ofVariables).solve(residual);
    }
    // Without a Jacobian the convergence is only linear, so the size of the step allows nothing.
    const Term step = bySkew ? Term() : squareOf(plusScaled(b, -1.0, unknowns), newton::shareOfStep);
    return joined(plusScaled(unknowns, -1.0, correction),
                  {squareOf(correction, 1), squareOf(unknowns, newton::shareOfPoint) + step});
}

} // namespace

LaneStepper::LaneStepper(const MapPlane& plane, const SchemeChoice& choose, InstructionSet set)
    : kernels_(kernelsFor(set)) {
    Graph anyPoint;
    const Vector<Term> where = anyPoint.inputs(2);
    const Scheme typical = choose(plane.schemeAt(where[0], where[1]));
    const std::size_t n = plane.system.size();
    const std::size_t known = typical.remembered * n;
    const bool bySkew = plane.system.model().jacobian != Jacobian::Dense;
    mostIterations_ = bySkew ? 60 : 10;
    slowestRate_ = bySkew ? 0.8 : 0.25;
    unknowns_.resize(typical.unknowns);
    constant_.resize(typical.constants);
    improved_.resize(typical.unknowns + 2);
    points_.resize((typical.revised + 1) * n);

    guess_ = recordForLanes(plane, known, set, [&](const Scheme& own, const Point& point, const Vector<Term>& in) {
        return choose(own).on<Term>().guess(in, point.h);
    });
    if (!typical.isExplicit)
        improve_ = recordForLanes(plane, typical.constants + n + typical.unknowns, set,
                                  [&](const Scheme& own, const Point& point, const Vector<Term>& in) {
                                      return improved(choose(own), slice(in, 0, typical.constants),
                                                      slice(in, typical.constants, n),
                                                      slice(in, typical.constants + n, typical.unknowns), point.h);
                                  });
    if (!typical.resultIsFirstUnknowns)
        result_ = recordForLanes(
            plane, known + typical.unknowns, set, [&](const Scheme& own, const Point&, const Vector<Term>& in) {
                return choose(own).on<Term>().result(slice(in, 0, known), slice(in, known, typical.unknowns));
            });
}

LaneSet LaneStepper::step(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c,
                          const LaneSet& wanted) {
    // Where the first unknowns are the result, they are solved for in its place, which saves a copy.
    const std::span<Lanes> first = result_ ? unknowns_ : c;
    (*guess_)({coordinates, a, b}, {first, std::span(unknowns_).subspan(first.size()), constant_});
    const LaneSet failed = improve_ ? solve(coordinates, b, first, wanted) : LaneSet();
    if (!result_)
        return failed;
    (*result_)({coordinates, a, b, unknowns_}, {points_});
    const std::span revised = std::span(points_).first(points_.size() - c.size());
    for (std::size_t lane = 0; failed.any() && lane < laneCount; ++lane)
        for (std::size_t i = 0; failed[lane] && i < revised.size(); ++i)
            revised[i][lane] = b[i][lane];
    std::ranges::copy(revised, b.begin());
    std::ranges::copy(std::span(points_).last(c.size()), c.begin());
    return failed;
}

LaneSet LaneStepper::solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> first,
                           const LaneSet& wanted) {
    const std::size_t unknowns = unknowns_.size();
    const std::span results(improved_);
    const std::span<const Lanes> sizes = results.last(2);
    work_.clear();
    for (const std::span<Lanes> part :
         {coordinates, std::span(constant_), b, first, std::span(unknowns_).subspan(first.size())})
        work_.insert(work_.end(), part.begin(), part.end());
    const std::span iterate = std::span(work_).last(unknowns);

    static_assert(laneCount == 64);
    // The lanes get reordered. For each place, these are the lane that it came from and the size of its last
    // correction.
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
        // A lane whose corrections do not shrink is given up, since it would hold up the others.
        const auto [converged, stuck] =
            kernels_.judgeCorrections(sizes[0], sizes[1], slowestRate_ * slowestRate_, previous);
        std::uint64_t ended = (converged | stuck) & (~std::uint64_t{0} >> (laneCount - places));
        // Most lanes end together, and until one has ended, none has a result that a copy of all could spoil.
        if (const LaneSet done = LaneSet(ended) & open; open == wanted && places == laneCount && done.any()) {
            std::ranges::copy(results.first(first.size()), first.begin());
            givenUp = done & LaneSet(stuck);
            open &= ~done;
            continue;
        }
        for (; ended != 0; ended &= ended - 1) {
            const auto place = static_cast<std::size_t>(std::countr_zero(ended));
            const std::size_t lane = owners[place];
            if (!open[lane])
                continue;
            for (std::size_t i = 0; i < first.size(); ++i)
                first[i][lane] = results[i][place];
            open[lane] = false;
            if (((stuck >> place) & 1U) != 0)
                givenUp.set(lane);
        }
    }
    return open | givenUp;
}

} // namespace parasol
