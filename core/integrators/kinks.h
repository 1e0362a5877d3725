#pragma once

// abs, sign, min and max are smooth on each side of a switch, and a tape differentiates the side that it is on. Whether
// a derivative exists on the switch itself shows only when the two sides are compared.

#include "core/systems/system.h"

namespace parasol {

/// Some roundings of the state, in a direction that lies along no simple switch.
template <class T>
Vector<T> hairsBreadth(const Units& units, const Vector<T>& state) {
    Vector<T> step;
    step.reserve(state.size());
    for (std::size_t i = 0; i < state.size(); ++i)
        step.push_back(16 * roundoff * std::sqrt(static_cast<double>(i) + 1.3) *
                       larger(larger(state[i], -state[i]), T(32 * units.of(i))));
    return step;
}

/// Positive if the state is within a hair's breadth of a switch or a pole.
template <class T>
T nearnessToSwitch(const System& system, const Vector<T>& state) {
    const Vector<T> step = hairsBreadth(system.units(), state);
    return system.narrowFeatures(plusScaled(state, -1.0, step), state, plusScaled(state, 1.0, step)).pole;
}

/// The `count` values of a function that is made of the system's derivatives; on a switch, their limit from both sides.
/// Empty where there is no such limit. The state is q, or the (x, y) of the full system.
std::optional<State> limitAt(const System& system, const Evaluator& function, const State& state, std::size_t count);

/// Whether the exact field jumps on the straight way between two states.
bool fieldJumpsBetween(const System& system, State a, State b);

/// Whether the motion from `start` has come within this time of a switch, and H has no pole there.
bool isNearKink(const System& system, const State& start, const State& state, double time);

/// Whether H differs between two close states by far more than its slopes account for.
bool energyJumpsBetween(const System& system, const State& a, const State& b);

} // namespace parasol
