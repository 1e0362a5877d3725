#include "core/integrators/stepper.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/kinks.h"

namespace parasol {

Stepper::Stepper(const Scheme& scheme) : solver_(scheme) {
    const std::size_t known = scheme.remembered * scheme.system.size();
    guess_ = scheme.system.compile(known + 1, [steps = scheme.steps, known]<class T>(const Vector<T>& in) {
        return steps.on<T>().guess(slice(in, 0, known), in.back());
    });
    if (scheme.system.hasRestrictedDomain())
        domainProbe_ = scheme.system.compile(scheme.system.size(), [system = scheme.system](const auto& q) {
            return std::vector{system.domainProbe(q)};
        });
    if (!scheme.resultIsFirstUnknowns)
        result_ =
            scheme.system.compile(known + scheme.unknowns, [steps = scheme.steps, known]<class T>(const Vector<T>& in) {
                return steps.on<T>().result(slice(in, 0, known), slice(in, known, in.size() - known));
            });
}

Status Stepper::step(std::span<const double> points, double h, State& result) {
    const Scheme& scheme = solver_.scheme();
    const std::size_t size = scheme.system.size();
    throwIfStopped(scheme.system.stop());
    inputs_.resize(points.size() + 1);
    std::ranges::copy(points, inputs_.begin());
    inputs_.back() = h;
    result.resize(scheme.unknowns + scheme.constants);
    guess_(inputs_, result);
    evaluations_ += scheme.evaluationsOfGuess;
    if (const Status status = scheme.isExplicit ? Status::Running : solve(points, h, result); status != Status::Running)
        return status;
    if (result_) {
        inputs_.pop_back();
        inputs_.insert(inputs_.end(), result.begin(), result.end());
    }
    result.resize((scheme.revised + 1) * size);
    if (result_)
        result_(inputs_, result);
    return statusOfResult(points.last(size), result);
}

Status Stepper::solve(std::span<const double> points, double h, State& unknowns) {
    const Scheme& scheme = solver_.scheme();
    const System& system = scheme.system;
    constant_.assign(unknowns.end() - std::ptrdiff_t(scheme.constants), unknowns.end());
    unknowns.resize(scheme.unknowns);
    const Status status = allFinite(constant_) ? solver_.solve(points, constant_, h, unknowns) : Status::OutOfDomain;
    if (status == Status::Running || status == Status::LostDigits || !solver_.diagnoses())
        return status;
    // Where the force jumps within the step, the equation can lack a solution at any h.
    const State b(points.end() - std::ptrdiff_t(system.size()), points.end());
    const bool kink = allFinite(constant_) && system.hasNarrowFeatures() &&
                      fieldJumpsBetween(system, b, plusScaled(b, h, system.field(b)));
    return causeOfStall(system, b, b, kink ? Status::NotDifferentiable : status);
}

Status Stepper::statusOfResult(std::span<const double> b, const State& result) const {
    const System& system = solver_.scheme().system;
    if (const double size = largestSize(result); !(size <= overflowSize)) {
        // A stage of an explicit step may lie outside the domain, though b does not.
        const bool outside = std::isnan(size) && system.hasRestrictedDomain();
        return causeOfStall(system, {b.begin(), b.end()}, {b.begin(), b.end()},
                            outside ? Status::OutOfDomain : Status::Overflow);
    }
    double probe = 0;
    for (std::size_t first = 0; domainProbe_ && first < result.size(); first += b.size()) {
        domainProbe_(std::span(result).subspan(first, b.size()), {&probe, 1});
        if (!std::isfinite(probe))
            return Status::OutOfDomain;
    }
    return Status::Running;
}

} // namespace parasol
