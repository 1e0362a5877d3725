#pragma once

#include "core/integrators/flow.h"
#include "core/integrators/two_step.h"
#include "core/numbers/lanes.h"
#include "core/scene/scene.h"
#include "core/studies/jobs.h"

namespace parasol {

/// The scene's system, in units that suit its orbits and its h.
System systemOf(const Scene& scene, const std::stop_token& stop);

/// One system under one rule at one order, with each part compiled when it is first needed. Threads may share it.
class Method {
public:
    Method(const System& system, Rule rule, int order);

    const System& system() const { return system_; }
    TwoStepSolver solver() const { return solver_.copy(); }
    Evaluator exactField() const { return exactField_.copy(); }
    Evaluator modifiedField(double h) const;
    Evaluator fullField(double h) const;

    /// q ↦ H(q) and the modified energy.
    Evaluator energies(double h) const;

    Evaluator parasiticMatrix() const { return parasiticMatrix_.copy(); }
    Evaluator growthField() const { return growthField_.copy(); }

private:
    System system_;
    int order_;
    OnDemand<TwoStepSolver> solver_;
    OnDemand<Evaluator> exactField_;
    OnDemand<Evaluator> modifiedTerms_;
    OnDemand<Evaluator> fullTerms_;
    OnDemand<Evaluator> energyTerms_;
    OnDemand<Evaluator> parasiticMatrix_;
    OnDemand<Evaluator> growthField_;
};

/// The discrete solution, one step at a time.
class DiscreteRun {
public:
    /// The kick may be empty. The method must outlive the run.
    DiscreteRun(const Method& method, State initial, double h, Start start, State kick);

    /// Moves to the next point and returns Running, or says why there is none.
    Status advance();
    const State& state() const { return current_; }

private:
    Status findSecondPoint();

    const Method& method_;
    TwoStepSolver solver_;
    double h_;
    Start start_;
    State kick_;
    State previous_;
    State current_;
    State next_;
};

/// ‖δ⁸q‖/256 for nine consecutive states, which `stateAt` gives from 0 on.
template <class StateAt>
double parasiteSize(std::size_t size, StateAt stateAt) {
    double squares = 0;
    for (std::size_t i = 0; i < size; ++i) {
        double difference = 0;
        for (std::size_t k = 0; k < stencilWidth; ++k)
            difference += stencilWeights[k] * stateAt(k)[i];
        squares += difference * difference;
    }
    return std::sqrt(squares);
}

/// Finds the (x, y) whose prediction x + (−1)ʲy passes through the points at the steps `anchor` and `anchor` + 1.
Status fitFullSystem(const Method& method, double h, std::size_t anchor, const State& first, const State& second,
                     State& fitted);

} // namespace parasol
