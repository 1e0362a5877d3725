#include "core/studies/map_lanes.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"
#include "core/modified/modified_field.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"
#include "core/studies/lane_stepper.h"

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
    LaneTape matrixAt = recordForLanes(plane, 0, set, [&](const Action& action, const Point& point, const auto&) {
        const System& system = action.system();
        const Term probe = system.domainProbe(point.state) + largestSize(system.field(point.state));
        return joined(parasiticMatrix(action, point.state), {probe});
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
    const auto field = [](const Action& action, const Term&, const Vector<Term>& state) {
        return growthField(action, state);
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

class MeasuredMap {
public:
    MeasuredMap(const MapPlane& plane, InstructionSet set)
        : plane_(&plane), variant_(methodOf(plane.request).variant), size_(plane.system.size()),
          kernels_(kernelsFor(set)), stepper_(plane, set), recent_(ringSize * size_) {
        if (plane.system.hasRestrictedDomain())
            probe_ = recordForLanes(plane, size_ + 1, set, [this](const Action& action, const Point&, const auto& in) {
                return Vector<Term>{in.back() + 1e-100 * action.system().domainProbe(slice(in, 0, size_))};
            });
        const auto field = [&plane](const Action& action, const Term& h, const Vector<Term>& q) {
            return plane.scene.start == Start::Exact ? action.system().field(q)
                                                     : modifiedField(action, plane.scene.order, q, h);
        };
        try {
            if (rowOf(variant_).usesStart &&
                (plane.scene.start == Start::Exact || plane.scene.start == Start::Modified))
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
        LaneSet unsettled =
            rowOf(variant_).usesStart ? findSecondPoints(method, coordinates, starts, running) : LaneSet();
        Lanes largest{};
        std::array<Lanes, 2> probes{}; // Sums that stay finite while the points stay in the domain.
        std::size_t nextCheck = 0;
        for (std::size_t step = 0; (running &= ~unsettled).any(); ++step) {
            throwIfStopped(plane_->system.stop());
            unsettled |= findPoints(coordinates, step, running);
            if (probe_)
                (*probe_)({coordinates, stateAt(step), {&probes[(step + 1) % 2], 1}}, {{&probes[step % 2], 1}});
            if (step + 1 < stencilWidth)
                continue;
            std::array<const Lanes*, stencilWidth> window{};
            for (std::size_t k = 0; k < stencilWidth; ++k)
                window[k] = stateAt(step + 1 + k - stencilWidth).data();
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
    /// A filter works one step ahead of the stencil.
    static constexpr std::size_t ringSize = stencilWidth + 1;

    /// Gives the points of this step their last values, and returns the lanes that did not converge.
    LaneSet findPoints(std::span<Lanes> coordinates, std::size_t step, const LaneSet& wanted) {
        if (variant_ == Variant::Projected)
            return step == 0 ? LaneSet()
                             : stepper_.stepFromPoint(coordinates, stateAt(step - 1), stateAt(step), wanted);
        const std::size_t next = variant_ == Variant::Filtered ? step + 1 : step;
        if (next < 2)
            return {};
        const LaneSet open = stepper_.step(coordinates, stateAt(next - 2), stateAt(next - 1), stateAt(next), wanted);
        if (variant_ == Variant::Filtered)
            stepper_.filter(coordinates, stateAt(next - 2), stateAt(next - 1), stateAt(next));
        return open;
    }

    std::span<Lanes> stateAt(std::size_t step) { return std::span(recent_).subspan(step % ringSize * size_, size_); }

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
            stepper_.eulerStep(coordinates, stateAt(0), second);
        } else if (scene.start == Start::Legendre) {
            unsettled = stepper_.stepFromPoint(coordinates, stateAt(0), second, wanted);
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
                Flow run(own.get().system(),
                         scene.start == Start::Exact ? own.get().exactField() : own.get().modifiedField(starts.h[lane]),
                         first, starts.h[lane]);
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
    Variant variant_;
    std::size_t size_;
    LaneKernels kernels_;
    LaneStepper stepper_;
    std::optional<LaneTape> probe_;
    std::optional<LaneFlow> flow_;
    std::vector<Lanes> recent_; ///< The last states, in a ring.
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
    LaneTape nearness = recordForLanes(plane, 0, set, [](const Action& action, const Point& point, const auto&) {
        return Vector<Term>{nearnessToSwitch(action.system(), point.state)};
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
