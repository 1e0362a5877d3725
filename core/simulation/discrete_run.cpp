#include "core/simulation/discrete_run.h"

#include "core/integrators/diagnosis.h"

namespace parasol {

DiscreteRun::DiscreteRun(const CompiledMethod& method, State initial, double h, State kick)
    : method_(method), stepper_(method.stepper()), h_(h), kick_(std::move(kick)), current_(std::move(initial)) {}

Status DiscreteRun::advance() {
    const Scheme& scheme = method_.scheme();
    const bool starts = points_.empty();
    if (const Status status = starts ? start() : Status::Running; status != Status::Running)
        return status;
    // The second point needs no step, unless the first step revises it.
    if (!starts || scheme.finalAtStart() == 1) {
        if (const Status status = stepper_.step(points_, h_, result_); status != Status::Running)
            return status;
        std::shift_left(points_.begin(), points_.end(), std::ssize(current_));
        std::ranges::copy_backward(result_, points_.end());
    }
    std::copy_n(result_.begin(), current_.size(), current_.begin());
    return Status::Running;
}

Status DiscreteRun::start() {
    points_ = current_;
    Status status = statusAt(method_.system(), current_);
    if (status != Status::Running || method_.scheme().remembered == 1)
        return status;
    status = method_.findSecondPoint(current_, h_, result_);
    if (status != Status::Running)
        return status;
    if (!kick_.empty())
        result_ = plusScaled(std::move(result_), 1.0, kick_);
    points_ = joined(current_, result_);
    return stepper_.statusOfResult(current_, result_);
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
        Flow flow(equationOf(method.system(), field), fitted, h);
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
