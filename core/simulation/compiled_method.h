#pragma once

// The solver and the fields of one method for one system, recorded once and shared by a study's threads.

#include "core/execution/jobs.h"
#include "core/integrators/flow.h"
#include "core/integrators/stepper.h"
#include "core/scene/scene.h"

namespace parasol {

/// The scene's system, in units that suit its orbits and its h.
System systemOf(const Scene& scene, const std::stop_token& stop);

/// One system under one method at one order, with each part compiled when it is first needed. Threads may share it.
class CompiledMethod {
public:
    CompiledMethod(const System& system, const Method& method, int order);

    const System& system() const { return system_; }
    const Method& method() const { return method_; }
    Stepper stepper() const { return stepper_.copy(); }
    Evaluator exactField() const { return exactField_.copy(); }
    Evaluator modifiedField(double h) const;
    Evaluator fullField(double h) const;

    /// q ↦ H(q), and then the modified energy if the method hasAction().
    Evaluator energies(double h) const;

    Evaluator parasiticMatrix() const { return parasiticMatrix_.copy(); }
    Evaluator growthField() const { return growthField_.copy(); }

private:
    System system_;
    Method method_;
    int order_;
    OnDemand<Stepper> stepper_;
    OnDemand<Evaluator> exactField_;
    OnDemand<Evaluator> modifiedTerms_;
    OnDemand<Evaluator> fullTerms_;
    OnDemand<Evaluator> energyTerms_;
    OnDemand<Evaluator> parasiticMatrix_;
    OnDemand<Evaluator> growthField_;
};

} // namespace parasol
