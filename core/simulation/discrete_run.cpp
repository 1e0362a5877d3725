#include "core/simulation/discrete_run.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/filter.h"

namespace parasol {

DiscreteRun::DiscreteRun(const CompiledMethod& method, State initial, double h, Start start, State kick)
    : method_(method), stepper_(method.stepper()), h_(h), start_(start), kick_(std::move(kick)),
      current_(std::move(initial)) {}

Status DiscreteRun::advance() {
    const Status status = findNextPoint();
    if (status == Status::Running) {
        previous_.swap(current_);
        current_.swap(next_);
    }
    return status;
}

Status DiscreteRun::findNextPoint() {
    const bool first = previous_.empty();
    if (const Status status = first ? statusAt(method_.system(), current_) : Status::Running; status != Status::Running)
        return status;
    const Variant variant = method_.method().variant;
    if (variant == Variant::Projected)
        return stepper_.stepFromPoint(current_, h_, next_);
    if (variant == Variant::Filtered)
        return findFilteredPoint();
    return first ? findSecondPoint() : stepper_.step(previous_, current_, h_, next_);
}

Status DiscreteRun::findFilteredPoint() {
    if (!previous_.empty())
        next_.swap(ahead_);
    else if (const Status status = findSecondPoint(); status != Status::Running)
        return status;
    if (const Status status = stepper_.step(current_, next_, h_, ahead_); status != Status::Running)
        return status;
    applyFilter(method_.method().filter, current_, next_, ahead_);
    return stepper_.statusOfResult(current_, next_);
}

Status DiscreteRun::findSecondPoint() {
    const System& system = method_.system();
    Status status = Status::Running;
    if (start_ == Start::Euler) {
        next_ = plusScaled(current_, h_, system.field(current_));
    } else if (start_ == Start::Legendre) {
        status = stepper_.stepFromPoint(current_, h_, next_);
        evaluationsOfStart_ = stepper_.evaluations();
    } else {
        Flow flow(system, start_ == Start::Exact ? method_.exactField() : method_.modifiedField(h_), current_, h_);
        status = flow.advance();
        next_ = flow.state();
    }
    if (status != Status::Running)
        return status;
    if (!kick_.empty())
        next_ = plusScaled(std::move(next_), 1.0, kick_);
    return stepper_.statusOfResult(current_, next_);
}

Status fitFullSystem(const CompiledMethod& method, double h, std::size_t anchor, const State& first,
                     const State& second, State& fitted) {
    constexpr int mostIterations = 300;
    const std::size_t size = first.size();
    const double sign = anchor % 2 == 0 ? 1 : -1;
    const Units& units = method.system().units();
    const double scale = std::max(units.sizeOf(first), units.sizeOf(second));
    const Evaluator field = method.fullField(h);
    State y(size);
    double previous = std::numeric_limits<double>::infinity();
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        fitted = joined(plusScaled(first, -sign, y), y);
        Flow flow(method.system(), field, fitted, h);
        if (const Status status = flow.advance(); status != Status::Running)
            return iteration == 0 ? status : Status::NoConvergence;
        const State prediction = plusScaled(slice(flow.state(), 0, size), -sign, slice(flow.state(), size, size));
        const State misfit = plusScaled(second, -1.0, prediction);
        const double miss = units.sizeOf(misfit);
        // Once the misfit is down to the error of the flow, it stops shrinking.
        if (miss <= 16 * roundoff * scale || (miss >= previous && miss <= 1e-11 * scale + 1e-15))
            return Status::Running;
        if (miss > 1e3 * scale)
            break;
        y = plusScaled(std::move(y), -sign / 2, misfit);
        previous = miss;
    }
    return Status::NoConvergence;
}

} // namespace parasol
