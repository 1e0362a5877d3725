#include "core/integrators/diagnosis.h"

#include <Eigen/LU>

namespace parasol {
namespace {

double closestApproach(const State& positions) {
    double closest = std::numeric_limits<double>::infinity();
    for (std::size_t j = 2; j < positions.size(); j += 2)
        for (std::size_t k = 0; k < j; k += 2)
            closest = std::min(closest, std::hypot(positions[j] - positions[k], positions[j + 1] - positions[k + 1]));
    return closest;
}

Eigen::MatrixXd skewAt(const System& system, const State& state) {
    const auto size = static_cast<Eigen::Index>(system.size());
    return Eigen::MatrixXd::Map(system.skewMatrix(state).data(), size, size);
}

/// The geometric mean of A_skew's singular values.
double skewSize(const System& system, const State& state) {
    return std::pow(std::abs(skewAt(system, state).partialPivLu().determinant()), 1.0 / double(system.size()));
}

} // namespace

Status statusAt(const System& system, const State& state) {
    if (!(largestSize(state) <= overflowSize))
        return Status::Overflow;
    if (system.isVortices()) {
        if (!allFinite(system.solveSkew(state, State(state.size(), 1.0))))
            return Status::Singular;
        return allFinite(system.field(state)) ? Status::Running : Status::Collision;
    }
    const double probe = system.domainProbe(state);
    if (std::isinf(probe) && !system.hasRestrictedDomain() && largestSize(state) > 100)
        return Status::Overflow;
    Eigen::MatrixXd skew = skewAt(system, state);
    if (!std::isfinite(probe) || !skew.allFinite() || !allFinite(system.gradient(state)))
        return Status::OutOfDomain;
    // Variables may come in very different units, so each row is judged at its own scale.
    for (auto row : skew.rowwise())
        row /= std::max(row.cwiseAbs().maxCoeff(), std::numeric_limits<double>::min());
    const bool regular = skew.partialPivLu().matrixLU().diagonal().cwiseAbs().minCoeff() > 100 * roundoff;
    return regular && allFinite(system.field(state)) ? Status::Running : Status::Singular;
}

bool haveCollided(const System& system, const State& first, const State& last) {
    return system.isVortices() &&
           closestApproach(slice(last, 0, system.size())) < 1e-4 * closestApproach(slice(first, 0, system.size()));
}

Status causeOfStall(const System& system, const State& first, const State& last, Status otherwise) {
    if (const Status status = statusAt(system, last); status != Status::Running)
        return status;
    if (largestSize(last) > 1e4 * std::max(1.0, largestSize(first)))
        return Status::Overflow;
    if (system.isVortices())
        return closestApproach(last) < 1e-2 * closestApproach(first) ? Status::Collision : otherwise;
    return skewSize(system, last) < 1e-4 * skewSize(system, first) ? Status::Singular : otherwise;
}

} // namespace parasol
