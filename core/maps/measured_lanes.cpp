#include "core/maps/measured_lanes.h"

#include "core/integrators/diagnosis.h"
#include "core/modified/modified_field.h"

#include <bit>

namespace parasol {
namespace {

/// A scheme that revises a point works one step ahead of the stencil.
constexpr std::size_t ringSize = stencilWidth + 1;

/// Filling lanes breaks the stride of the others, so it waits until this many are free.
constexpr std::size_t fewestToFill = 8;

} // namespace

MeasuredLanes::MeasuredLanes(const MapPlane& plane, const CompiledMethod& method, InstructionSet set)
    : plane_(&plane), method_(&method), size_(plane.system.size()), kernels_(kernelsFor(set)),
      starts_(plane, method, stencilWidth - 1, set), stepper_(plane, std::identity(), set), recent_(ringSize * size_) {
    if (plane.system.hasRestrictedDomain())
        probe_ = recordForLanes(plane, size_ + 1, set, [this](const Scheme& scheme, const auto&, const auto& in) {
            return Vector<Term>{in.back() + 1e-100 * scheme.system.domainProbe(slice(in, 0, size_))};
        });
    if (method.scheme().remembered == 1)
        return;
    const auto starter = [&](const Scheme& scheme) { return starterOf(scheme, plane.scene.start, plane.scene.order); };
    const auto field = [&](const Scheme& scheme, const Term& h, const Vector<Term>& q) {
        return modifiedField(scheme, starter(scheme).order, q, h);
    };
    try {
        if (starter(method.scheme()).scheme)
            firstStepper_.emplace(
                plane, [&](const Scheme& scheme) { return starter(scheme).scheme.value(); }, set);
        else
            flow_.emplace(plane, size_, field, curveTolerance, 1, set);
    } catch (const GraphTooLarge&) {
        // A start of high order is found point by point; the steps still run in lanes.
        flow_.reset();
    }
}

void MeasuredLanes::operator()(MapQueue::Cursor& points) {
    // The ring twice over, so that each stencil's states follow one another.
    std::array<const Lanes*, 2 * ringSize> ring{};
    for (std::size_t step = 0; step < ring.size(); ++step)
        ring[step] = stateAt(step).data();
    std::size_t nextReview = 0;
    for (std::size_t step = ringSize;; ++step) {
        throwIfStopped(plane_->system.stop());
        if (step > nextReview) {
            nextReview = review(points, step - 1);
            if (running_.count() + fewestToFill <= laneCount) {
                fillLanes(points, step);
                nextReview = review(points, step - 1);
            }
            if (running_.none())
                return;
        }
        takeStep(points, step);
        if (probe_)
            (*probe_)({coordinates_, stateAt(step), {&probes_[(step + 1) % 2], 1}}, {{&probes_[step % 2], 1}});
        kernels_.raiseToStencil(&ring[(step + 1 - stencilWidth) % ringSize], size_, largest_);
    }
}

inline std::span<Lanes> MeasuredLanes::stateAt(std::size_t step) {
    return std::span(recent_).subspan(step % ringSize * size_, size_);
}

bool MeasuredLanes::takeMorePoints(MapQueue::Cursor& points) {
    auto& [integrations, seconds, count, left] = waiting_;
    for (count = 0; count < laneCount && starts_.next(points, integrations[count]); ++count)
        left.set(count);
    if (method_->scheme().remembered > 1 && count > 0)
        findSecondPoints(points);
    return count > 0;
}

/// A point that has no second point gets its value at once.
void MeasuredLanes::findSecondPoints(MapQueue::Cursor& points) {
    const std::span batch = std::span(waiting_.integrations).first(waiting_.count);
    const Scene& scene = plane_->scene;
    LaneSet failed;
    std::array<Lanes, 2> coordinates{};
    std::vector<Lanes> first(size_);
    std::vector<Lanes>& second = waiting_.seconds;
    second.assign(size_, {});
    for (std::size_t i = 0; i < batch.size(); ++i) {
        writeLane(std::array{batch[i].point.x, batch[i].point.y}, i, coordinates);
        writeLane(batch[i].state, i, first);
    }
    LaneSet undecided;
    if (firstStepper_) {
        undecided = firstStepper_->step(coordinates, {}, first, second, waiting_.left);
    } else if (flow_) {
        std::size_t next = 0;
        const auto begin = [&](std::size_t, LaneFlow::Integration& integration) {
            if (next == batch.size())
                return false;
            integration = batch[next];
            integration.steps = 1;
            integration.point.cell = next++;
            return true;
        };
        flow_->run({begin, {}, [&](std::size_t, const LaneFlow::Integration& integration, LaneFlow::Ending ending) {
                        writeLane(integration.state, integration.point.cell, second);
                        failed[integration.point.cell] = ending == LaneFlow::Ending::Failed;
                        undecided[integration.point.cell] = ending == LaneFlow::Ending::Undecided;
                    }});
    } else {
        for (std::size_t i = 0; i < batch.size(); ++i) {
            const LaneFlow::Integration& integration = batch[i];
            const PointMethod own(*plane_, *method_, integration.point.x, integration.point.y);
            State found;
            failed[i] = own.get().findSecondPoint(integration.state, integration.h, found) != Status::Running;
            if (!failed[i])
                writeLane(found, i, second);
        }
    }
    for (std::size_t i = 0; i < scene.kick.size(); ++i)
        for (double& value : second[i].values)
            value += scene.kick[i];
    std::array<Lanes, 2> probes{};
    if (probe_)
        (*probe_)({coordinates, second, {probes.data(), 1}}, {{&probes[1], 1}});
    for (std::size_t i = 0; i < batch.size(); ++i) {
        if (undecided[i])
            starts_.settleAlone(points, batch[i].point);
        else if (failed[i] || !std::isfinite(probes[1][i]))
            points.settle(batch[i].point, notANumber);
        else
            continue;
        waiting_.left.reset(i);
    }
}

void MeasuredLanes::fillLanes(MapQueue::Cursor& points, std::size_t step) {
    const std::size_t zero = step - method_->scheme().finalAtStart();
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        if (running_[lane])
            continue;
        while (waiting_.left.none())
            if (!takeMorePoints(points))
                return;
        const auto index = static_cast<std::size_t>(std::countr_zero(waiting_.left.to_ullong()));
        const LaneFlow::Integration& integration = waiting_.integrations[index];
        runs_[lane] = {integration.point, integration.h, zero + stencilWidth - 1, zero + integration.steps};
        writeLane(std::array{integration.point.x, integration.point.y}, lane, coordinates_);
        writeLane(integration.state, lane, stateAt(zero));
        for (std::size_t i = 0; i < waiting_.seconds.size(); ++i)
            stateAt(zero + 1)[i][lane] = waiting_.seconds[i][index];
        probes_[0][lane] = probes_[1][lane] = 0;
        running_.set(lane);
        waiting_.left.reset(index);
    }
}

void MeasuredLanes::takeStep(MapQueue::Cursor& points, std::size_t step) {
    const Scheme& scheme = method_->scheme();
    const std::size_t next = step + scheme.revised;
    const std::span<Lanes> earlier = scheme.remembered > 1 ? stateAt(next - 2) : std::span<Lanes>();
    const LaneSet open = stepper_.step(coordinates_, earlier, stateAt(next - 1), stateAt(next), running_);
    for (std::size_t lane = 0; open.any() && lane < laneCount; ++lane) {
        if (!open[lane])
            continue;
        // A point that has left the domain has ended its run already.
        const bool inDomain = std::isfinite(probes_[(step + 1) % 2][lane]);
        if (inDomain && plane_->variesMethod())
            starts_.settleAlone(points, runs_[lane].point);
        else if (inDomain && stepAlone(lane, next))
            continue;
        else
            points.settle(runs_[lane].point, notANumber);
        running_.reset(lane);
    }
}

bool MeasuredLanes::stepAlone(std::size_t lane, std::size_t step) {
    if (!scalarStepper_) {
        scalarStepper_ = method_->stepper();
        scalarStepper_->skipDiagnosis();
    }
    const Scheme& scheme = method_->scheme();
    State points;
    for (std::size_t known = step - scheme.remembered; known < step; ++known)
        for (const Lanes& variable : stateAt(known))
            points.push_back(variable[lane]);
    State result;
    if (scalarStepper_->step(points, runs_[lane].h, result) != Status::Running)
        return false;
    for (std::size_t i = 0; i <= scheme.revised; ++i)
        writeLane(std::span(result).subspan(i * size_), lane, stateAt(step - scheme.revised + i));
    return true;
}

std::size_t MeasuredLanes::review(MapQueue::Cursor& points, std::size_t step) {
    // A failure persists, so it is looked for only now and then: more often where a step is dear.
    std::size_t next = step + (stepper_.isExplicit() ? 128 : 8);
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        if (!running_[lane])
            continue;
        const Run& run = runs_[lane];
        if (step < run.firstMeasured) {
            largest_[lane] = 0;
            if (step + 1 < run.firstMeasured)
                next = std::min(next, run.firstMeasured - 1);
            next = std::min(next, run.last);
            continue;
        }
        const auto bounded = [lane](const Lanes& variable) { return std::abs(variable[lane]) <= overflowSize; };
        const bool sound = std::ranges::all_of(stateAt(step), bounded) &&
                           std::ranges::all_of(stateAt(step - 1), bounded) &&
                           std::isfinite(largest_[lane] + probes_[step % 2][lane]);
        if (sound && step < run.last) {
            next = std::min(next, run.last);
            continue;
        }
        points.settle(run.point, sound ? std::sqrt(largest_[lane]) : notANumber);
        running_.reset(lane);
    }
    return next;
}

} // namespace parasol
