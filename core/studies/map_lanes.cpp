#include "core/studies/map_lanes.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"
#include "core/modified/modified_field.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"

namespace parasol {
namespace {

using Point = MapPlane::Point<Term>;

void gather(std::span<const Lanes> from, std::size_t lane, State& into) {
    into.resize(from.size());
    for (std::size_t i = 0; i < from.size(); ++i)
        into[i] = from[i][lane];
}

/// The initial state, the step size and the number of steps in each lane.
struct Starts {
    Starts(const MapPlane& plane, std::span<const Lanes> coordinates, std::span<Lanes> state) {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const auto point = plane.pointAt(coordinates[0][lane], coordinates[1][lane]);
            for (std::size_t i = 0; i < point.state.size(); ++i)
                state[i][lane] = point.state[i];
            h[lane] = point.h;
            steps[lane] = plane.stepsAt(point.h);
        }
    }

    Lanes h{};
    std::array<std::size_t, laneCount> steps{};
};

LaneMap localMap(const MapPlane& plane, InstructionSet set) {
    const std::size_t size = plane.system.size();
    LaneTape matrixAt = recordForLanes(plane, 0, set, [&](const System& system, const Point& point, const auto&) {
        const Term probe = system.domainProbe(point.state) + largestSize(system.field(point.state));
        return joined(parasiticMatrix(Action(system, methodOf(plane.request)), point.state), {probe});
    });
    return [matrixAt, size, results = std::vector<Lanes>(size * size + 1), stop = plane.system.stop(),
            matrix = State()](std::span<Lanes> coordinates, Lanes& values) mutable {
        matrixAt({coordinates}, {results});
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            throwIfStopped(stop);
            gather(std::span(results).first(size * size), lane, matrix);
            values[lane] = std::isfinite(results.back()[lane]) ? growthRate(matrix, size) : notANumber;
        }
        return LaneSet();
    };
}

LaneMap predictedMap(const MapPlane& plane, InstructionSet set) {
    const std::size_t size = plane.system.size();
    const auto field = [&](const System& system, const Term&, const Vector<Term>& state) {
        return growthField(Action(system, methodOf(plane.request)), state);
    };
    return [flow = LaneFlow(plane, size * (size + 1), field, growthTolerance, set), &plane, size, row = State(),
            matrix = State()](std::span<Lanes> coordinates, Lanes& values) mutable {
        std::vector<Lanes> state(size * (size + 1));
        const Starts starts(plane, coordinates, state);
        const State start = growthStart(plane.system, State(size));
        for (std::size_t i = size; i < start.size(); ++i)
            std::ranges::fill(state[i].values, start[i]);
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            values[lane] = starts.steps[lane] > 0 ? 1 : notANumber;
        return flow.run(coordinates, starts.h, starts.steps, state, [&](std::size_t lane) {
            gather(state, lane, row);
            readGrowth(plane.system, row, matrix);
            values[lane] = normAtLeast(values[lane], matrix, size);
        });
    };
}

/// TwoStepSolver for many lanes, without its patience.
class LaneStepper {
public:
    LaneStepper(const MapPlane& plane, InstructionSet set)
        : size_(plane.system.size()), explicit_(Action(plane.system, methodOf(plane.request)).isExplicit()),
          withSkew_(TwoStepSolver::iteratesWithSkew(plane.system)), momentum_(size_), improved_(size_ + 3) {
        const Method method = methodOf(plane.request);
        const std::size_t n = size_;
        guess_ = recordForLanes(plane, 2 * n, set, [&](const System& system, const Point& point, const auto& in) {
            const Vector<Term> a = slice(in, 0, n);
            const Vector<Term> b = slice(in, n, n);
            const Vector<Term> c = plusScaled(a, 2 * point.h, system.field(b));
            return explicit_ ? c : joined(c, Action(system, method).bySecond(a, b, point.h));
        });
        firstGuess_ = recordForLanes(plane, 0, set, [](const System& system, const Point& point, const auto&) {
            return joined(plusScaled(point.state, point.h, system.field(point.state)), system.alpha(point.state));
        });
        if (!explicit_ || plane.scene.start == Start::Legendre)
            improve_ = recordForLanes(plane, 3 * n, set, [&](const System& system, const Point& point, const auto& in) {
                return improved(Action(system, method), slice(in, 0, n), slice(in, n, n), slice(in, 2 * n, n), point.h);
            });
    }

    void eulerStep(std::span<Lanes> coordinates, std::span<Lanes> b) { (*firstGuess_)({coordinates}, {b, momentum_}); }

    /// These two return the lanes among `wanted` that did not converge.
    LaneSet legendreStep(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, const LaneSet& wanted) {
        eulerStep(coordinates, b);
        return solve(coordinates, a, b, wanted);
    }

    LaneSet step(std::span<Lanes> coordinates, std::span<Lanes> a, std::span<Lanes> b, std::span<Lanes> c,
                 const LaneSet& wanted) {
        (*guess_)({coordinates, a, b}, {c, std::span(momentum_).first(explicit_ ? 0 : size_)});
        return explicit_ ? LaneSet() : solve(coordinates, b, c, wanted);
    }

private:
    /// The next iterate, then the sizes of the correction, the point and the step.
    Vector<Term> improved(const Action& action, const Vector<Term>& momentum, const Vector<Term>& b,
                          const Vector<Term>& c, const Term& h) const {
        const Units& units = action.system().units();
        const auto sizeOf = [&](const Vector<Term>& values) { return largestSize(units.measured(values)); };
        Vector<Term> correction;
        if (withSkew_) {
            const Vector<Term> residual = plusScaled(momentum, 1.0, action.byFirst(b, c, &h));
            correction = action.system().solveSkew(b, plusScaled(residual, 1.0, residual));
        } else {
            const Vector<Term> values = byFirstWithJacobian(action, b, c, h);
            correction = LinearSolver(slice(values, size_, size_ * size_), size_, units.ofVariables)
                             .solve(plusScaled(momentum, 1.0, slice(values, 0, size_)));
        }
        return joined(plusScaled(c, -1.0, correction),
                      {sizeOf(correction), sizeOf(c), withSkew_ ? Term() : sizeOf(plusScaled(c, -1.0, b))});
    }

    LaneSet solve(std::span<Lanes> coordinates, std::span<Lanes> b, std::span<Lanes> c, LaneSet open) {
        const std::span<const Lanes> sizes = std::span(improved_).last(3);
        LaneSet undefined;
        for (int left = withSkew_ ? 60 : 10; left > 0 && open.any(); --left) {
            (*improve_)({coordinates, momentum_, b, c}, {improved_});
            // A lane that has converged is left alone, so its result does not depend on its neighbours.
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                if (!open[lane])
                    continue;
                for (std::size_t i = 0; i < size_; ++i)
                    c[i][lane] = improved_[i][lane];
                if (TwoStepSolver::isLastCorrection(sizes[0][lane], sizes[1][lane], sizes[2][lane]))
                    open.reset(lane);
                if (!std::isfinite(sizes[0][lane] + sizes[1][lane])) {
                    open.reset(lane);
                    undefined.set(lane);
                }
            }
        }
        return open | undefined;
    }

    std::size_t size_;
    bool explicit_;
    bool withSkew_;
    std::optional<LaneTape> guess_;
    std::optional<LaneTape> firstGuess_;
    std::optional<LaneTape> improve_;
    std::vector<Lanes> momentum_;
    std::vector<Lanes> improved_;
};

class MeasuredMap {
public:
    MeasuredMap(const MapPlane& plane, InstructionSet set)
        : plane_(&plane), size_(plane.system.size()), kernels_(kernelsFor(set)), stepper_(plane, set),
          recent_(stencilWidth * size_) {
        if (plane.system.hasRestrictedDomain())
            probe_ = recordForLanes(plane, size_ + 1, set, [this](const System& system, const Point&, const auto& in) {
                return Vector<Term>{in.back() + 1e-100 * system.domainProbe(slice(in, 0, size_))};
            });
        const auto field = [&plane](const System& system, const Term& h, const Vector<Term>& q) {
            const Scene& scene = plane.scene;
            return scene.start == Start::Exact
                       ? system.field(q)
                       : modifiedField(Action(system, methodOf(plane.request)), scene.order, q, h);
        };
        try {
            if (plane.scene.start == Start::Exact || plane.scene.start == Start::Modified)
                flow_.emplace(plane, size_, field, curveTolerance, set);
        } catch (const GraphTooLarge&) {
            // A start of high order is found point by point; the steps still run in lanes.
            flow_.reset();
        }
    }

    LaneSet operator()(const CompiledMethod& method, std::span<Lanes> coordinates, Lanes& values) {
        const Starts starts(*plane_, coordinates, stateAt(0));
        LaneSet running;
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            running[lane] = starts.steps[lane] + 1 >= stencilWidth;
            values[lane] = notANumber;
        }
        LaneSet unsettled = findSecondPoints(method, coordinates, starts, running);
        Lanes largest{};
        std::array<Lanes, 2> probes{}; // Sums that stay finite while the points stay in the domain.
        std::size_t nextCheck = 0;
        for (std::size_t step = 0; (running &= ~unsettled).any(); ++step) {
            throwIfStopped(plane_->system.stop());
            if (step >= 2)
                unsettled |= stepper_.step(coordinates, stateAt(step - 2), stateAt(step - 1), stateAt(step), running);
            if (probe_)
                (*probe_)({coordinates, stateAt(step), {&probes[(step + 1) % 2], 1}}, {{&probes[step % 2], 1}});
            if (step + 1 < stencilWidth)
                continue;
            std::array<const Lanes*, stencilWidth> window{};
            for (std::size_t k = 0; k < stencilWidth; ++k)
                window[k] = stateAt(step + 1 + k).data();
            kernels_.raiseToStencil(window.data(), size_, largest);
            if (step < nextCheck)
                continue;
            // A failure persists, so it is looked for only now and then, and when a lane reaches its end.
            nextCheck = step + 256;
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                if (!running[lane])
                    continue;
                const bool sound = isSound(step, lane) && std::isfinite(largest[lane] + probes[step % 2][lane]);
                if (sound && step == starts.steps[lane])
                    values[lane] = std::sqrt(largest[lane]);
                running[lane] = sound && step < starts.steps[lane];
                if (running[lane])
                    nextCheck = std::min(nextCheck, starts.steps[lane]);
            }
        }
        return unsettled;
    }

private:
    std::span<Lanes> stateAt(std::size_t step) {
        return std::span(recent_).subspan(step % stencilWidth * size_, size_);
    }

    bool isSound(std::size_t step, std::size_t lane) {
        const auto bounded = [lane](const Lanes& variable) { return std::abs(variable[lane]) <= overflowSize; };
        return std::ranges::all_of(stateAt(step), bounded) && std::ranges::all_of(stateAt(step - 1), bounded);
    }

    LaneSet findSecondPoints(const CompiledMethod& method, std::span<Lanes> coordinates, const Starts& starts,
                             const LaneSet& wanted) {
        const Scene& scene = plane_->scene;
        const std::span<Lanes> second = stateAt(1);
        LaneSet unsettled;
        if (scene.start == Start::Euler) {
            stepper_.eulerStep(coordinates, second);
        } else if (scene.start == Start::Legendre) {
            unsettled = stepper_.legendreStep(coordinates, stateAt(0), second, wanted);
        } else if (flow_) {
            std::ranges::copy(stateAt(0), second.begin());
            std::array<std::size_t, laneCount> once{};
            once.fill(1);
            unsettled = flow_->run(coordinates, starts.h, once, second, [](std::size_t) {});
        } else {
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                const PointMethod own(*plane_, method, coordinates[0][lane], coordinates[1][lane]);
                State first;
                gather(stateAt(0), lane, first);
                DiscreteRun run(own.get(), first, starts.h[lane], scene.start, {});
                unsettled[lane] = run.advance() != Status::Running;
                for (std::size_t i = 0; i < size_; ++i)
                    second[i][lane] = run.state()[i];
            }
        }
        for (std::size_t i = 0; i < scene.kick.size(); ++i)
            for (double& value : second[i].values)
                value += scene.kick[i];
        return unsettled & wanted;
    }

    const MapPlane* plane_;
    std::size_t size_;
    LaneKernels kernels_;
    LaneStepper stepper_;
    std::optional<LaneTape> probe_;
    std::optional<LaneFlow> flow_;
    std::vector<Lanes> recent_; ///< The last nine states, in a ring.
};

LaneMap mapOfKind(const MapPlane& plane, const CompiledMethod& method, InstructionSet set) {
    switch (plane.request.kind) {
    case MapKind::Local: return localMap(plane, set);
    case MapKind::Predicted: return predictedMap(plane, set);
    case MapKind::Measured: break;
    }
    return [map = MeasuredMap(plane, set), &method](std::span<Lanes> coordinates, Lanes& values) mutable {
        return map(method, coordinates, values);
    };
}

/// Leaves the points on a switch of the formulas to the scalar code, which compares the two sides.
LaneMap avoidingSwitches(LaneMap map, const MapPlane& plane, InstructionSet set) {
    LaneTape nearness = recordForLanes(plane, 0, set, [](const System& system, const Point& point, const auto&) {
        return Vector<Term>{nearnessToSwitch(system, point.state)};
    });
    return [map = std::move(map), nearness](std::span<Lanes> coordinates, Lanes& values) mutable {
        LaneSet unsettled = map(coordinates, values);
        Lanes pole{};
        nearness({coordinates}, {{&pole, 1}});
        for (std::size_t lane = 0; lane < laneCount; ++lane)
            unsettled[lane] = unsettled[lane] || pole[lane] > 0;
        return unsettled;
    };
}

} // namespace

LaneMap laneMapFor(const MapPlane& plane, const CompiledMethod& method, InstructionSet set) {
    try {
        const LaneMap map = mapOfKind(plane, method, set);
        return plane.system.isPiecewise() ? avoidingSwitches(map, plane, set) : map;
    } catch (const GraphTooLarge&) {
        return {};
    }
}

} // namespace parasol
