#include "core/maps/lane_flow.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/dormand_prince.h"

namespace parasol {
namespace {

/// Among the inputs, after the two coordinates and dt.
constexpr std::size_t firstOfState = 3;

/// What follows the next state among the results of a substep.
enum Check : std::size_t { Size, FifthOrder, ThirdOrder, Bend, Pole, Checks };

Vector<Term> recordSubstep(const Scheme& scheme, const Term& h, const Vector<Term>& inputs, const LaneField& field) {
    using namespace dormandPrince;
    const System& system = scheme.system;
    const Term& dt = inputs.front();
    const Vector<Term> state = slice(inputs, 1, inputs.size() - 1);
    Vector<Vector<Term>> slopes;
    const auto combined = [&](const Weights& weights) {
        Vector<Term> sum(state.size());
        for (std::size_t stage = 0; stage < slopes.size(); ++stage)
            sum = plusScaled(std::move(sum), weights[stage], slopes[stage]);
        return sum;
    };
    for (const Weights& weights : stageWeights)
        slopes.push_back(field(scheme, h, plusScaled(state, dt, combined(weights))));
    const Vector<Term> next = plusScaled(state, dt, combined(solutionWeights));
    const auto sizeOf = [&](const Vector<Term>& values) { return largestSize(system.units().measured(values)); };
    Term size = sizeOf(next);
    if (system.hasRestrictedDomain())
        size += 1e-300 * system.domainProbe(slice(next, 0, system.size()));
    const NarrowFeatures<Term> features =
        featuresInSubstep(system, state, next, dt, slopes.front().data(), slopes.back().data());
    return joined(next, {size, dt * sizeOf(combined(fifthOrderError)), dt * sizeOf(combined(thirdOrderError)),
                         features.bend, features.pole});
}

Tape recordJudge() {
    Graph graph;
    const Vector<Term> in = graph.inputs(3);
    const auto [excess, growth] = judgeSubstep(in[0], in[1], in[2]);
    return {graph, {excess, growth}};
}

} // namespace

LaneTape recordForLanes(
    const MapPlane& plane, std::size_t inputs, InstructionSet set,
    const std::function<Vector<Term>(const Scheme&, const MapPlane::Point<Term>&, const Vector<Term>&)>& function) {
    std::optional<Tape> tape = record(2 + inputs, [&](const Vector<Term>& in) {
        return function(plane.schemeAt(in[0], in[1]), plane.pointAt(in[0], in[1]), slice(in, 2, inputs));
    });
    if (!tape)
        throw GraphTooLarge();
    return {std::move(*tape), set};
}

LaneFlow::LaneFlow(const MapPlane& plane, std::size_t size, const LaneField& field, double tolerance,
                   std::size_t longestStride, InstructionSet set)
    : substep_(recordForLanes(plane, 1 + size, set,
                              [&](const Scheme& scheme, const auto& point, const Vector<Term>& inputs) {
                                  return recordSubstep(scheme, point.h, inputs, field);
                              })),
      judge_(recordJudge(), set), tolerance_(tolerance), longestStride_(longestStride), system_(&plane.system),
      inputs_(firstOfState + size), results_(size + Checks) {
    for (std::size_t lane = 0; lane < laneCount; ++lane)
        lanes_[lane].ticket = lane;
}

void LaneFlow::run(const Callbacks& callbacks) {
    // The busy lanes are kept in front, so that the last few cost little.
    std::size_t busy = 0;
    while (busy < laneCount && start(busy, callbacks))
        ++busy;
    while (busy > 0) {
        throwIfStopped(system_->stop());
        trySubsteps(busy);
        for (std::size_t lane = busy; lane-- > 0;)
            if (const std::optional<Ending> ending = takeResult(lane, callbacks)) {
                callbacks.ended(lanes_[lane].ticket, integrations_[lanes_[lane].ticket], *ending);
                if (!start(lane, callbacks))
                    swapLanes(lane, --busy);
            }
    }
}

bool LaneFlow::start(std::size_t lane, const Callbacks& callbacks) {
    Integration& integration = integrations_[lanes_[lane].ticket];
    if (!callbacks.next(lanes_[lane].ticket, integration))
        return false;
    inputs_[0][lane] = integration.point.x;
    inputs_[1][lane] = integration.point.y;
    for (std::size_t i = 0; i < integration.state.size(); ++i)
        inputs_[firstOfState + i][lane] = integration.state[i];
    lanes_[lane].control = Substeps(integration.h, tolerance_, system_->units().sizeOf(integration.state));
    lanes_[lane].control.setLongestStride(std::min(longestStride_, integration.steps));
    return true;
}

void LaneFlow::trySubsteps(std::size_t busy) {
    for (std::size_t lane = 0; lane < busy; ++lane)
        inputs_[2][lane] = lanes_[lane].control.next();
    substep_({inputs_}, {results_}, busy);
    const std::span checks = std::span(results_).last(Checks);
    for (std::size_t lane = 0; lane < busy; ++lane)
        allowed_[lane] =
            lanes_[lane].control.allowedError(checks[Size][lane], {checks[Bend][lane], checks[Pole][lane]});
    judge_({checks.subspan(FifthOrder, 2), {&allowed_, 1}}, {verdicts_}, busy);
}

inline std::optional<LaneFlow::Ending> LaneFlow::takeResult(std::size_t lane, const Callbacks& callbacks) {
    Substeps& control = lanes_[lane].control;
    Integration& integration = integrations_[lanes_[lane].ticket];
    const std::size_t size = integration.state.size();
    const auto check = [&](Check index) { return results_[size + index][lane]; };
    const std::size_t stride = control.stride();
    if (control.accept({verdicts_[0][lane], verdicts_[1][lane]}, check(Size), {check(Bend), check(Pole)})) {
        bool bounded = true;
        for (std::size_t i = 0; i < size; ++i) {
            inputs_[firstOfState + i][lane] = integration.state[i] = results_[i][lane];
            bounded &= std::abs(integration.state[i]) <= overflowSize;
        }
        if (!bounded)
            return Ending::Failed;
        if (control.atMeshTime()) {
            if (callbacks.atMeshTime)
                callbacks.atMeshTime(lanes_[lane].ticket, integration.state);
            integration.steps -= stride;
            control.setLongestStride(std::min(longestStride_, integration.steps));
            return integration.steps == 0 ? std::optional(Ending::Arrived) : std::nullopt;
        }
    }
    if (control.stalled())
        return Ending::Failed;
    // Only Flow looks for a jump of H and for a collision.
    if ((system_->isPiecewise() && control.isTiny()) || (system_->kind().bodies && control.attempts() > 60))
        return Ending::Undecided;
    return std::nullopt;
}

void LaneFlow::swapLanes(std::size_t first, std::size_t second) {
    std::swap(lanes_[first], lanes_[second]);
    for (Lanes& input : inputs_)
        std::swap(input[first], input[second]);
}

} // namespace parasol
