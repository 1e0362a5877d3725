#include "core/integrators/flow.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/dormand_prince.h"
#include "core/numbers/lanes.h"

namespace parasol {
namespace {

/// From this many numbers on, a state is worth the call of a vector loop.
constexpr std::size_t fewestForVectors = 8;

/// The rows of the tableau: those of the stages, and then these.
constexpr std::size_t solutionRow = dormandPrince::stages;
constexpr std::size_t fifthOrderRow = solutionRow + 1;
constexpr std::size_t thirdOrderRow = solutionRow + 2;

constexpr const dormandPrince::Weights& weightsOf(std::size_t row) {
    using namespace dormandPrince;
    return row < stages           ? stageWeights[row]
           : row == solutionRow   ? solutionWeights
           : row == fifthOrderRow ? fifthOrderError
                                  : thirdOrderError;
}

/// Calls `action(index)` with each index below the count as a constant.
template <std::size_t count, class Action>
void forEachConstant(Action action) {
    [&]<std::size_t... index>(std::index_sequence<index...>) {
        (action(std::integral_constant<std::size_t, index>()), ...);
    }
    (std::make_index_sequence<count>());
}

/// Sets the sum to the factor times the weighted rows, plus the base unless that is null.
void combineRows(std::span<const double> rows, std::span<const double> weights, double factor, const double* base,
                 std::span<double> sum) {
    const std::size_t size = sum.size();
    if (size >= fewestForVectors)
        return fastestKernels().combineRows(rows.data(), size, weights.data(), weights.size(), factor, base,
                                            sum.data());
    // Two at a time, so that one sum need not wait for the other.
    for (std::size_t i = 0; i < size; i += 2) {
        const std::size_t j = std::min(i + 1, size - 1);
        std::array<double, 2> values{};
        for (std::size_t row = 0; row < weights.size(); ++row) {
            values[0] += weights[row] * rows[row * size + i];
            values[1] += weights[row] * rows[row * size + j];
        }
        std::tie(sum[i], sum[j]) =
            std::pair((base ? base[i] : 0) + factor * values[0], (base ? base[j] : 0) + factor * values[1]);
    }
}

} // namespace

Flow::Flow(DifferentialEquation equation, State start, double h, double tolerance)
    : equation_(std::move(equation)), start_(std::move(start)), state_(start_), trial_(start_),
      weights_(equation_.units.measured(State(start_.size(), 1.0))), slopes_(start_.size()),
      substeps_(h, tolerance, equation_.units.sizeOf(start_)), sum_(start_.size()) {
    equation_.field(state_, slopes_);
    // For the growth of many vortices this is so much memory that a stop would be kept waiting.
    slopes_.reserve(dormandPrince::denseStages * state_.size());
    for (std::size_t stage = 1; stage < dormandPrince::denseStages; ++stage) {
        if (state_.size() > 100'000)
            throwIfStopped(equation_.stop);
        slopes_.resize((stage + 1) * state_.size());
    }
}

void Flow::combine(std::span<const double> weights, double dt, const double* base, std::span<double> sum) const {
    combineRows(slopes_, weights, dt, base, sum);
}

template <std::size_t row>
void Flow::combine(double dt, const double* base, std::span<double> sum) const {
    constexpr std::size_t count = std::min(row, dormandPrince::stages);
    const std::size_t size = sum.size();
    if (size >= fewestForVectors)
        return combine(std::span(weightsOf(row)).first(count), dt, base, sum);
    for (std::size_t i = 0; i < size; ++i) {
        const double* slopes = &slopes_[i];
        const double value = [&]<std::size_t... stage>(std::index_sequence<stage...>) {
            // Adding −0 changes no number, so the compiler leaves it out.
            return (-0.0 + ... + (weightsOf(row)[stage] == 0 ? -0.0 : weightsOf(row)[stage] * slopes[stage * size]));
        }
        (std::make_index_sequence<count>());
        sum[i] = base ? base[i] + dt * value : dt * value;
    }
}

std::pair<double, double> Flow::trySubstep(double dt) {
    forEachConstant<dormandPrince::stages - 1>([&](auto before) {
        throwIfStopped(equation_.stop);
        combine<before + 1>(dt, state_.data(), trial_);
        equation_.field(trial_, slopeAt(before + 1));
    });
    combine<solutionRow>(dt, state_.data(), trial_);
    const auto sizeOfSum = [this] {
        double largest = 0;
        for (std::size_t i = 0; i < sum_.size(); ++i)
            largest = std::max(largest, weights_[i] * std::abs(sum_[i]));
        return largest;
    };
    combine<fifthOrderRow>(dt, nullptr, sum_);
    const double fifthOrder = sizeOfSum();
    combine<thirdOrderRow>(dt, nullptr, sum_);
    return {fifthOrder, sizeOfSum()};
}

bool Flow::beginStride(double dt, std::size_t steps) {
    using namespace dormandPrince;
    equation_.field(trial_, slopeAt(stages));
    for (std::size_t stage = stages + 1; stage < denseStages; ++stage) {
        combine(std::span(denseStageWeights[stage - stages - 1]).first(stage), dt, state_.data(), sum_);
        equation_.field(sum_, slopeAt(stage));
    }
    const std::size_t size = state_.size();
    stride_.terms.resize(denseTerms * size);
    const auto term = [&](std::size_t k) { return std::span(stride_.terms).subspan(k * size, size); };
    combine(solutionWeights, dt, nullptr, term(0));
    for (std::size_t i = 0; i < size; ++i) {
        term(1)[i] = dt * slopeAt(0)[i] - term(0)[i];
        term(2)[i] = term(0)[i] - dt * slopeAt(stages)[i] - term(1)[i];
    }
    for (std::size_t k = 0; k < denseTermWeights.size(); ++k)
        combine(denseTermWeights[k], dt, nullptr, term(3 + k));
    if (!allFinite(term(denseTerms - 1)) || largestSize(trial_) > overflowSize)
        return false;
    stride_.begin = state_;
    stride_.steps = steps;
    stride_.taken = 0;
    stride_.length = dt;
    stride_.end = trial_;
    return true;
}

void Flow::moveWithinStride() {
    const std::span<double> velocity = slopeAt(0);
    if (++stride_.taken == stride_.steps) {
        state_.swap(stride_.end);
        std::ranges::copy(slopeAt(dormandPrince::stages), velocity.begin());
        return;
    }
    const double x = static_cast<double>(stride_.taken) / static_cast<double>(stride_.steps);
    // The terms have the factors x, x(1 − x), x²(1 − x), x²(1 − x)², ….
    std::array<double, dormandPrince::denseTerms> factors{x};
    std::array<double, dormandPrince::denseTerms> slopes{1};
    for (std::size_t k = 1; k < factors.size(); ++k) {
        const double next = k % 2 == 0 ? x : 1 - x;
        factors[k] = next * factors[k - 1];
        slopes[k] = next * slopes[k - 1] + (k % 2 == 0 ? factors[k - 1] : -factors[k - 1]);
    }
    combineRows(stride_.terms, factors, 1, stride_.begin.data(), state_);
    combineRows(stride_.terms, slopes, 1 / stride_.length, nullptr, velocity);
}

Status Flow::advance(Rows* knots, double meshTime) {
    const Hazards& hazards = *equation_.hazards;
    const std::span velocity = slopeAt(0);
    while (stride_.taken < stride_.steps || allFinite(velocity)) {
        if (stride_.taken < stride_.steps) {
            moveWithinStride();
            return Status::Running;
        }
        const std::size_t stride = substeps_.stride();
        // Most substeps are as long as the last. With a branch the processor bets on that, and need not wait for the
        // roots and quotients that choose the length.
        if (substeps_.next() != length_) [[unlikely]]
            length_ = substeps_.next();
        const double dt = length_;
        const bool tiny = substeps_.isTiny();
        const auto [fifthOrder, thirdOrder] = trySubstep(dt);
        ++substepCount_;
        double size = equation_.units.sizeOf(trial_);
        if (!hazards.isInDomain(trial_))
            size = notANumber;
        const NarrowFeatures<double> features =
            hazards.featuresBetween(state_, trial_, dt, slopes_.data(), slopeAt(dormandPrince::stages - 1).data());
        if (substeps_.accept(judgeSubstep(fifthOrder, thirdOrder, substeps_.allowedError(size, features)), size,
                             features)) {
            if (stride > 1) {
                if (!beginStride(dt, stride))
                    substeps_.setLongestStride(1);
                continue;
            }
            if (largestSize(trial_) > overflowSize)
                return Status::Overflow;
            if (tiny && features.pole > 0 && hazards.jumpsBetween(state_, trial_))
                return Status::Discontinuous;
            state_.swap(trial_);
            equation_.field(state_, velocity);
            if (substeps_.atMeshTime())
                return Status::Running;
            if (knots)
                appendKnot(*knots, meshTime + sinceMeshTime());
        }
        if (substeps_.attempts() > 20 && substeps_.attempts() % 4 == 0 && hazards.hasCollided(start_, state_))
            return Status::Collision;
        if (substeps_.stalled())
            break;
    }
    return hazards.causeOf(
        {equation_.field, start_, state_, slice(slopes_, 0, state_.size()), substeps_.next(), substeps_.meshStep()});
}

void Flow::appendKnot(Rows& knots, double time) {
    knot_.assign(1, time);
    knot_.insert(knot_.end(), state_.begin(), state_.end());
    knot_.insert(knot_.end(), slopes_.begin(), slopes_.begin() + std::ssize(state_));
    // Near a singularity the substeps can fall below the spacing of the times.
    if (allFinite(knot_) && (knots.empty() || time > knots[knots.size() - 1][0]))
        knots.append(knot_);
}

} // namespace parasol
