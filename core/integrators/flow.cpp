#include "core/integrators/flow.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/dormand_prince.h"
#include "core/integrators/kinks.h"

namespace parasol {

Substeps::Substeps(double h, double tolerance, double stateSize)
    : h_(h), tolerance_(tolerance), unit_(std::clamp(stateSize, 1e-100, 1.0)), left_(h), wish_(h) {}

bool Substeps::accept(double error, double stateSize, Hiding<double> hiding) {
    const double dt = next();
    // A formula such as exp(q) − 1 is noisy at the scale of 1 however small q is, and then no short step helps.
    if (++attempts_ % 100 == 0)
        unit_ = std::min(1.0, std::max(100 * unit_, 1e-16));
    const double unit = std::max(unit_, std::min(stateSize, 1.0));
    // Across a jump of the force the error falls only like dt, and dt cannot fall much further.
    const double leniency = hiding.pole > 0 && dt < 1e-12 * h_ ? 100 : 1;
    const double ratio = error / (leniency * (tolerance_ * unit + (4 * roundoff + tolerance_ / 100) * stateSize));
    const bool mayJumpOver = hiding.bend > 0 || hiding.pole > 1e-7 * h_ / dt;
    if (!std::isfinite(ratio + stateSize) || (mayJumpOver && ratio <= 1 && dt > 1e-13 * h_)) {
        wish_ = dt / 4;
        return false;
    }
    wish_ = std::min(h_, dt * std::clamp(0.9 / std::sqrt(std::sqrt(std::sqrt(ratio))), 0.2, 5.0));
    if (ratio > 1)
        return false;
    unit_ = unit;
    left_ -= dt;
    if (left_ <= 0) {
        left_ = h_;
        attempts_ = 0;
    }
    return true;
}

bool Substeps::stalled() const {
    // A close encounter may take many substeps, but the mesh step must not need more than about 100,000.
    return wish_ < 1e-14 * h_ || attempts_ > 3000 + 100'000 * sinceMeshTime() / h_;
}

Flow::Flow(System system, Evaluator field, State start, double h, double tolerance)
    : system_(std::move(system)), field_(std::move(field)), start_(std::move(start)), state_(start_), trial_(start_),
      weights_(system_.units().measured(State(start_.size(), 1.0))), slopes_(dormandPrince::stages * start_.size()),
      substeps_(h, tolerance, system_.units().sizeOf(start_)) {
    field_(state_, std::span(slopes_).first(state_.size()));
}

double Flow::trySubstep(double dt) {
    using namespace dormandPrince;
    const std::size_t size = state_.size();
    const auto weighted = [&](const Weights& weights, std::size_t count, std::size_t variable) {
        double sum = 0;
        for (std::size_t stage = 0; stage < count; ++stage)
            sum += weights[stage] * slopes_[stage * size + variable];
        return dt * sum;
    };
    for (std::size_t stage = 1; stage < stages; ++stage) {
        throwIfStopped(system_.stop());
        for (std::size_t i = 0; i < size; ++i)
            trial_[i] = state_[i] + weighted(stageWeights[stage], stage, i);
        field_(trial_, std::span(slopes_).subspan(stage * size, size));
    }
    double fifth = 0;
    double third = 0;
    for (std::size_t i = 0; i < size; ++i) {
        trial_[i] = state_[i] + weighted(solutionWeights, stages, i);
        fifth = std::max(fifth, weights_[i] * std::abs(weighted(fifthOrderError, stages, i)));
        third = std::max(third, weights_[i] * std::abs(weighted(thirdOrderError, stages, i)));
    }
    return combinedError(fifth, third);
}

Status Flow::advance(Rows* knots, double meshTime) {
    const std::span velocity = std::span(slopes_).first(state_.size());
    while (allFinite(velocity)) {
        const double dt = substeps_.next();
        const bool tiny = substeps_.isTiny();
        const double error = trySubstep(dt);
        double size = system_.units().sizeOf(trial_);
        if (system_.hasRestrictedDomain() && !std::isfinite(system_.domainProbe(slice(trial_, 0, system_.size()))))
            size = notANumber;
        const Hiding<double> hiding =
            hidingInSubstep(system_, state_, trial_, dt, slopes_.data(), &slopes_[slopes_.size() - state_.size()]);
        if (substeps_.accept(error, size, hiding)) {
            if (largestSize(trial_) > overflowSize)
                return Status::Overflow;
            if (tiny && hiding.pole > 0 && system_.isPiecewise() && energyJumpsBetween(system_, state_, trial_))
                return Status::Discontinuous;
            state_.swap(trial_);
            field_(state_, velocity);
            if (substeps_.atMeshTime())
                return Status::Running;
            if (knots)
                appendKnot(*knots, meshTime + sinceMeshTime());
        }
        if (substeps_.attempts() > 20 && haveCollided(system_, start_, state_))
            return Status::Collision;
        if (substeps_.stalled())
            return causeOfFailure(isAboutToLeaveDomain() ? Status::OutOfDomain : Status::TooFast);
    }
    return causeOfFailure(system_.kind().bodies ? Status::Collision : Status::OutOfDomain);
}

bool Flow::isAboutToLeaveDomain() const {
    const std::size_t size = system_.size();
    const State ahead = plusScaled(slice(state_, 0, size), 1e4 * substeps_.next(), slice(slopes_, 0, size));
    return system_.hasRestrictedDomain() && !std::isfinite(system_.domainProbe(ahead));
}

Status Flow::causeOfFailure(Status otherwise) const {
    const State first = slice(start_, 0, system_.size());
    const State last = slice(state_, 0, system_.size());
    const bool kink = otherwise == Status::TooFast && isNearKink(system_, first, last, 1e-5 * substeps_.meshStep());
    return causeOfStall(system_, first, last, kink ? Status::NotDifferentiable : otherwise);
}

void Flow::appendKnot(Rows& knots, double time) {
    knot_.assign(1, time);
    knot_.insert(knot_.end(), state_.begin(), state_.end());
    knot_.insert(knot_.end(), slopes_.begin(), slopes_.begin() + std::ssize(state_));
    // Near a singularity the substeps can fall below the spacing of the times.
    if (allFinite(knot_) && (knots.empty() || time > knots[knots.size() - 1][0]))
        knots.append(knot_);
}

Evaluator exactField(const System& system) {
    return system.compile(system.size(), [system](const auto& q) { return system.field(q); });
}

} // namespace parasol
