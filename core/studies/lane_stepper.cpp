#include "core/studies/lane_stepper.h"

#include "core/integrators/filter.h"

namespace parasol {
namespace {

using Point = MapPlane::Point<Term>;

/// The next iterate, then the sizes of the correction, the point and the step.
Vector<Term> improved(const StepEquation& equation, Vector<Term> momentum, const Vector<Term>& b,
                      const Vector<Term>& unknowns, const Term& h) {
    const Units& units = equation.system().units();
    const std::size_t size = unknowns.size();
    const auto sizeOf = [&](const Vector<Term>& values) { return largestSize(units.measured(values)); };
    momentum.resize(size);
    Vector<Term> correction;
    if (equation.iteratesWithSkew()) {
        correction = equation.skewCorrection(b, plusScaled(momentum, 1.0, equation.residual(b, unknowns, h)));
    } else {
        const Vector<Term> values = equation.withJacobian(b, unknowns, h);
        correction = LinearSolver(slice(values, size, size * size), size, units.ofVariables)
                         .solve(plusScaled(momentum, 1.0, slice(values, 0, size)));
    }
    // Without a Jacobian the convergence is only linear, so the size of the step allows nothing.
    return joined(plusScaled(unknowns, -1.0, correction),
                  {sizeOf(correction), sizeOf(unknowns),
                   equation.iteratesWithSkew() ? Term() : sizeOf(plusScaled(b, -1.0, unknowns))});
}

} // namespace

LaneStepper::LaneStepper(const MapPlane& plane, InstructionSet set) {
    Graph anyPoint;
    const Vector<Term> where = anyPoint.inputs(2);
    const StepEquation typical(plane.actionAt(where[0], where[1]));
    const bool projected = typical.isProjected();
    const std::size_t n = plane.system.size();
    explicit_ = typical.action().isExplicit();
    mostIterations_ = typical.iteratesWithSkew() ? 60 : 10;
    (projected ? multiplier_ : momentum_).resize(n);
    results_.resize(2 * n + 3);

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

LaneSet LaneStepper::solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> c, LaneSet open) {
    const std::span results = std::span(results_).first(c.size() + multiplier_.size() + 3);
    const std::span<const Lanes> sizes = results.last(3);
    LaneSet undefined;
    for (int left = mostIterations_; left > 0 && open.any(); --left) {
        (*improve_)({coordinates, momentum_, b, c, multiplier_}, {results});
        // A lane that has converged is left alone, so its result does not depend on its neighbours.
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            if (!open[lane])
                continue;
            for (std::size_t i = 0; i < c.size(); ++i)
                c[i][lane] = results[i][lane];
            for (std::size_t i = 0; i < multiplier_.size(); ++i)
                multiplier_[i][lane] = results[c.size() + i][lane];
            if (StepEquation::isLastCorrection(sizes[0][lane], sizes[1][lane], sizes[2][lane]))
                open.reset(lane);
            if (!std::isfinite(sizes[0][lane] + sizes[1][lane])) {
                open.reset(lane);
                undefined.set(lane);
            }
        }
    }
    return open | undefined;
}

} // namespace parasol
