#include "core/integrators/diagnosis.h"

#include "core/integrators/kinks.h"

#include <Eigen/LU>

namespace parasol {
namespace {

double closestApproach(const State& positions) {
    double closest = std::numeric_limits<double>::infinity();
    for (std::size_t j = 2; j < positions.size(); j += 2)
        for (std::size_t k = 0; k < j; k += 2)
            if (const double dx = positions[j] - positions[k]; std::abs(dx) < closest)
                if (const double dy = positions[j + 1] - positions[k + 1]; std::abs(dy) < closest)
                    closest = std::min(closest, std::hypot(dx, dy));
    return closest;
}

std::vector<Eigen::MatrixXd> skewBlocksAt(const System& system, const State& state) {
    const auto side = static_cast<Eigen::Index>(system.model().skewBlockSize);
    const State entries = system.skewBlocks(state);
    std::vector<Eigen::MatrixXd> blocks;
    for (Eigen::Index first = 0; first < std::ssize(entries); first += side * side)
        blocks.emplace_back(Eigen::MatrixXd::Map(&entries[first], side, side));
    return blocks;
}

/// The logarithm of the geometric mean of A_skew's singular values.
double logSkewSize(const System& system, const State& state) {
    double sum = 0;
    for (const Eigen::MatrixXd& block : skewBlocksAt(system, state))
        sum += block.partialPivLu().matrixLU().diagonal().array().abs().log().sum();
    return sum / static_cast<double>(system.size());
}

Status whyNotFinite(const System& system, const State& state) {
    // Wide numbers tell a value that is too large for a double from one that does not exist.
    const Vector<Wide> wide(state.begin(), state.end());
    const Vector<Wide> values = joined(joined(system.alpha(wide), system.gradient(wide)), {system.hamiltonian(wide)});
    if (std::ranges::all_of(values, &Wide::isFinite) && allFinite(system.skewBlocks(state)))
        return system.units().sizeOf(state) > 100 ? Status::Overflow : Status::BeyondRange;
    const double probe = system.domainProbe(state);
    if (std::isinf(probe) && !system.hasRestrictedDomain() && system.units().sizeOf(state) > 100)
        return Status::Overflow;
    return std::isfinite(probe) ? Status::NotDifferentiable : Status::OutOfDomain;
}

/// A jump of ∇H or of A_skew.
bool isOnKink(const System& system, const State& state) {
    const auto derivatives = [&](std::span<const double> at, std::span<double> values) {
        const State q(at.begin(), at.end());
        std::ranges::copy(joined(system.gradient(q), system.skewBlocks(q)), values.begin());
    };
    return system.isPiecewise() &&
           !limitAt(system, derivatives, state, system.size() * (system.model().skewBlockSize + 1));
}

} // namespace

Status statusAt(const System& system, const State& state) {
    if (!(largestSize(state) <= overflowSize))
        return Status::Overflow;
    if (system.kind().bodies) {
        if (!allFinite(system.solveSkew(state, State(state.size(), 1.0))))
            return Status::Singular;
        return allFinite(system.field(state)) ? Status::Running : Status::Collision;
    }
    if (!std::isfinite(system.domainProbe(state)) || !allFinite(system.skewBlocks(state)) ||
        !allFinite(system.gradient(state)))
        return whyNotFinite(system, state);
    if (isOnKink(system, state))
        return Status::NotDifferentiable;
    return isSkewSingular(system, state) || !allFinite(system.field(state)) ? Status::Singular : Status::Running;
}

bool isSkewSingular(const System& system, const State& state) {
    // Variables may come in very different units, so each row and column is judged at its own scale.
    const double* units = system.units().ofVariables.data();
    for (Eigen::MatrixXd& block : skewBlocksAt(system, state)) {
        if (!block.allFinite())
            return false;
        block *= Eigen::VectorXd::Map(std::exchange(units, units + block.cols()), block.cols()).asDiagonal();
        for (auto row : block.rowwise())
            row /= std::max(row.cwiseAbs().maxCoeff(), std::numeric_limits<double>::min());
        for (auto column : block.colwise())
            column /= std::max(column.cwiseAbs().maxCoeff(), std::numeric_limits<double>::min());
        if (!(block.partialPivLu().matrixLU().diagonal().cwiseAbs().minCoeff() > 100 * roundoff))
            return true;
    }
    return false;
}

bool haveCollided(const System& system, const State& first, const State& last) {
    return system.kind().bodies &&
           closestApproach(slice(last, 0, system.size())) < 1e-4 * closestApproach(slice(first, 0, system.size()));
}

Status causeOfStall(const System& system, const State& first, const State& last, Status otherwise) {
    const Status status = statusAt(system, last);
    // Far out, A_skew may fade or lose its digits, which is a result of the runaway and not its cause.
    if ((status == Status::Running || status == Status::Singular) &&
        system.units().sizeOf(last) > 1e4 * std::max(1.0, system.units().sizeOf(first)))
        return Status::Overflow;
    if (status != Status::Running)
        return status;
    if (system.kind().bodies)
        return closestApproach(last) < 1e-2 * closestApproach(first) ? Status::Collision : otherwise;
    return logSkewSize(system, last) < std::log(1e-4) + logSkewSize(system, first) ? Status::Singular : otherwise;
}

} // namespace parasol
