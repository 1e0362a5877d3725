#pragma once

// The discrete solution, the size of its parasite, and the fit of the full system to it.

#include "core/numbers/lanes.h"
#include "core/simulation/compiled_method.h"

namespace parasol {

/// The discrete solution, one step at a time.
class DiscreteRun {
public:
    /// The kick may be empty. The method must outlive the run.
    DiscreteRun(const CompiledMethod& method, State initial, double h, State kick);

    /// Moves to the next point and returns Running, or says why there is none.
    Status advance();
    const State& state() const { return current_; }

    /// The work of the steps so far, as core/accuracy/cost.h counts it. The start of a two-step method is left out.
    std::size_t evaluations() const { return stepper_.evaluations(); }

private:
    /// Gives the scheme the points that it remembers.
    Status start();

    const CompiledMethod& method_;
    Stepper stepper_;
    double h_;
    State kick_;
    State current_;
    State points_; ///< Those that the scheme remembers. The last may be ahead of current_, and still change.
    State result_;
};

/// ‖δ⁸q‖/256 for nine consecutive states, which `stateAt` gives from 0 on.
template <class StateAt>
double parasiteSize(std::size_t size, StateAt stateAt) {
    return normOf(size, [&](std::size_t i) {
        double difference = 0;
        for (std::size_t k = 0; k < stencilWidth; ++k)
            difference += stencilWeights[k] * stateAt(k)[i];
        return difference;
    });
}

/// Finds the (x, y) whose prediction x + (−1)ʲy passes through the points at the steps `anchor` and `anchor` + 1.
Status fitFullSystem(const CompiledMethod& method, double h, std::size_t anchor, const State& first,
                     const State& second, State& fitted);

} // namespace parasol
