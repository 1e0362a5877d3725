#pragma once

// The solvers and the fields of one method for one system, recorded once and shared by a study's threads.

#include "core/execution/jobs.h"
#include "core/integrators/flow.h"
#include "core/integrators/stepper.h"
#include "core/scene/scene.h"

namespace parasol {

/// The scene's system, in units that suit its orbits and its h.
System systemOf(const Scene& scene, const std::stop_token& stop);

/// One system under one method, with each part compiled when it is first needed. Threads may share it.
class CompiledMethod {
public:
    /// With modified equations of this order.
    CompiledMethod(const System& system, const Method& method, int order, Start start = Start::Exact);

    /// With the order and the start that the method has in this scene.
    CompiledMethod(const System& system, const Method& method, const Scene& scene)
        : CompiledMethod(system, method, orderOf(scene, method), startOf(scene, method)) {}

    const System& system() const { return scheme_.system; }
    const Method& method() const { return method_; }
    const Scheme& scheme() const { return scheme_; }
    Stepper stepper() const { return stepper_.copy(); }
    Evaluator exactField() const { return exactField_.copy(); }
    Evaluator modifiedField(double h) const;
    Evaluator fullField(double h) const;

    /// The second point of a two-step method, before the kick. Returns Running, or the reason why there is none.
    Status findSecondPoint(const State& first, double h, State& second) const;

    /// q ↦ H(q), and then the modified energy if the method hasModifiedEnergy().
    Evaluator energies(double h) const;

    Evaluator parasiticMatrix() const { return parasiticMatrix_.copy(); }
    Evaluator growthField() const { return growthField_.copy(); }

private:
    Method method_;
    Scheme scheme_;
    int order_;
    Starter starter_;
    OnDemand<Stepper> stepper_;
    OnDemand<Stepper> firstStepper_;
    OnDemand<Evaluator> exactField_;
    OnDemand<Evaluator> modifiedTerms_;
    OnDemand<Evaluator> fullTerms_;
    OnDemand<Evaluator> energyTerms_;
    OnDemand<Evaluator> parasiticMatrix_;
    OnDemand<Evaluator> growthField_;
};

} // namespace parasol
