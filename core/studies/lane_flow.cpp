#include "core/studies/lane_flow.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/dormand_prince.h"

namespace parasol {
namespace {

Vector<Term> recordSubstep(const Action& action, const Term& h, const Vector<Term>& inputs, const LaneField& field) {
    using namespace dormandPrince;
    const System& system = action.system();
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
        slopes.push_back(field(action, h, plusScaled(state, dt, combined(weights))));
    const Vector<Term> next = plusScaled(state, dt, combined(solutionWeights));
    const auto sizeOf = [&](const Vector<Term>& values) { return largestSize(system.units().measured(values)); };
    Term size = sizeOf(next);
    if (system.hasRestrictedDomain())
        size += 1e-300 * system.domainProbe(slice(next, 0, system.size()));
    const Hiding<Term> hiding = hidingInSubstep(system, state, next, dt, slopes.front().data(), slopes.back().data());
    return joined(next, {size, sizeOf(plusScaled(Vector<Term>(state.size()), dt, combined(fifthOrderError))),
                         sizeOf(plusScaled(Vector<Term>(state.size()), dt, combined(thirdOrderError))), hiding.bend,
                         hiding.pole});
}

} // namespace

LaneTape recordForLanes(
    const MapPlane& plane, std::size_t inputs, InstructionSet set,
    const std::function<Vector<Term>(const Action&, const MapPlane::Point<Term>&, const Vector<Term>&)>& function) {
    std::optional<Tape> tape = record(2 + inputs, [&](const Vector<Term>& in) {
        return function(plane.actionAt(in[0], in[1]), plane.pointAt(in[0], in[1]), slice(in, 2, inputs));
    });
    if (!tape)
        throw GraphTooLarge();
    return {std::move(*tape), set};
}

LaneFlow::LaneFlow(const MapPlane& plane, std::size_t size, const LaneField& field, double tolerance,
                   InstructionSet set)
    : substep_(recordForLanes(plane, 1 + size, set,
                              [&](const Action& action, const auto& point, const Vector<Term>& inputs) {
                                  return recordSubstep(action, point.h, inputs, field);
                              })),
      tolerance_(tolerance), units_(plane.system.units()), stop_(plane.system.stop()), results_(size + 5) {}

LaneSet LaneFlow::run(std::span<Lanes> coordinates, const Lanes& h, std::array<std::size_t, laneCount> steps,
                      std::span<Lanes> state, const std::function<void(std::size_t)>& atMeshTime) {
    constexpr int mostAttempts = 60;
    std::vector<Substeps> substeps;
    LaneSet moving;
    LaneSet givenUp;
    Lanes dt{};
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        double size = 0;
        for (std::size_t i = 0; i < state.size(); ++i)
            size = std::max(size, std::abs(state[i][lane]) / units_.of(i));
        substeps.emplace_back(h[lane], tolerance_, size);
        moving[lane] = steps[lane] > 0;
        dt[lane] = h[lane];
    }
    const std::span<const Lanes> checks = std::span(results_).last(5);
    while (moving.any()) {
        throwIfStopped(stop_);
        substep_({coordinates, {&dt, 1}, state}, {results_});
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            if (!moving[lane])
                continue;
            Substeps& control = substeps[lane];
            if (control.accept(dormandPrince::combinedError(checks[1][lane], checks[2][lane]), checks[0][lane],
                               {checks[3][lane], checks[4][lane]})) {
                for (std::size_t i = 0; i < state.size(); ++i)
                    state[i][lane] = results_[i][lane];
                if (control.atMeshTime()) {
                    atMeshTime(lane);
                    moving[lane] = --steps[lane] > 0;
                }
            }
            if (control.attempts() > mostAttempts || control.isTiny()) {
                moving[lane] = false;
                givenUp[lane] = true;
            }
            dt[lane] = control.next();
        }
    }
    return givenUp;
}

} // namespace parasol
