#include "core/studies/discrete_run.h"

#include "core/integrators/diagnosis.h"

namespace parasol {

DiscreteRun::DiscreteRun(const CompiledMethod& method, State initial, double h, Start start, State kick)
    : method_(method), solver_(method.solver()), h_(h), start_(start), kick_(std::move(kick)),
      current_(std::move(initial)) {}

Status DiscreteRun::advance() {
    const Status status = previous_.empty() ? findSecondPoint() : solver_.step(previous_, current_, h_, next_);
    if (status == Status::Running) {
        previous_.swap(current_);
        current_.swap(next_);
    }
    return status;
}

Status DiscreteRun::findSecondPoint() {
    const System& system = method_.system();
    Status status = statusAt(system, current_);
    if (status != Status::Running)
        return status;
    if (start_ == Start::Euler) {
        next_ = plusScaled(current_, h_, system.field(current_));
    } else if (start_ == Start::Legendre) {
        status = solver_.legendreStep(current_, h_, next_);
    } else {
        Flow flow(system, start_ == Start::Exact ? method_.exactField() : method_.modifiedField(h_), current_, h_);
        status = flow.advance();
        next_ = flow.state();
    }
    if (status != Status::Running)
        return status;
    if (!kick_.empty())
        next_ = plusScaled(std::move(next_), 1.0, kick_);
    return solver_.statusOfResult(current_, next_);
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
