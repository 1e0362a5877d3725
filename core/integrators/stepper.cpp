#include "core/integrators/stepper.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/flow.h"
#include "core/integrators/kinks.h"

namespace parasol {

Stepper::Stepper(const System& system, const Method& method)
    : equation_(Action(system, method)), solver_(equation_), field_(exactField(system)) {
    if (equation_.isProjected())
        return;
    const std::size_t n = system.size();
    momentum_.resize(n);
    bySecond_ = system.compile(2 * n + 1, [action = equation_.action(), n](const auto& in) {
        return action.bySecond(slice(in, 0, n), slice(in, n, n), in.back());
    });
}

Status Stepper::step(const State& a, const State& b, double h, State& c) {
    throwIfStopped(equation_.system().stop());
    // Unlike 2b − a, this guess is not thrown off by a parasite.
    c.resize(a.size());
    field_(b, c);
    ++evaluations_;
    for (std::size_t i = 0; i < c.size(); ++i)
        c[i] = a[i] + 2 * h * c[i];
    if (equation_.action().isExplicit())
        return statusOfResult(b, c);
    inputs_.assign(a.begin(), a.end());
    inputs_.insert(inputs_.end(), b.begin(), b.end());
    inputs_.push_back(h);
    bySecond_(inputs_, momentum_);
    evaluations_ += equation_.evaluations();
    return solve(b, a, h, c);
}

Status Stepper::stepFromPoint(const State& a, double h, State& b) {
    throwIfStopped(equation_.system().stop());
    b.resize(a.size());
    field_(a, b);
    ++evaluations_;
    for (std::size_t i = 0; i < b.size(); ++i)
        b[i] = a[i] + h * b[i];
    if (!equation_.isProjected())
        momentum_ = equation_.action().momentumAt(a, h);
    return solve(a, a, h, b);
}

Status Stepper::solve(const State& b, const State& atZeroStep, double h, State& c) {
    const System& system = equation_.system();
    if (!allFinite(momentum_))
        return causeOfStall(system, b, b, Status::OutOfDomain);
    if (!allFinite(c))
        c = b;
    c.resize(equation_.size());
    const Status status = solver_.solve(momentum_, b, atZeroStep, h, c);
    c.resize(b.size());
    if (status == Status::Running)
        return statusOfResult(b, c);
    if (!solver_.diagnoses() || status == Status::LostDigits)
        return status;
    // Where the force jumps within the step, the equation can lack a solution at any h.
    const bool kink = system.hasNarrowFeatures() && fieldJumpsBetween(system, b, plusScaled(b, h, system.field(b)));
    return causeOfStall(system, b, b, kink ? Status::NotDifferentiable : status);
}

Status Stepper::statusOfResult(const State& b, const State& c) const {
    const System& system = equation_.system();
    if (!(largestSize(c) <= overflowSize))
        return causeOfStall(system, b, b, Status::Overflow);
    return system.hasRestrictedDomain() && !std::isfinite(system.domainProbe(c)) ? Status::OutOfDomain
                                                                                 : Status::Running;
}

} // namespace parasol
