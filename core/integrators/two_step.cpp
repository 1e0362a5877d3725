#include "core/integrators/two_step.h"

#include "core/integrators/diagnosis.h"
#include "core/integrators/flow.h"
#include "core/integrators/kinks.h"

#include <Eigen/LU>

namespace parasol {
namespace {

/// Whether a correction that has stopped shrinking is the noise of the formulas, and no failure.
bool isNoise(double correction, double pointSize, double stepSize) {
    return correction <= 256 * roundoff * pointSize + 1e-7 * stepSize + 1e-14;
}

} // namespace

Vector<Term> byFirstWithJacobian(const Action& action, const Vector<Term>& b, const Vector<Term>& c, const Term& h) {
    const Vector<Term> residual = action.byFirst(b, c, &h);
    Vector<Term> outputs = residual;
    for (const Term& component : residual)
        outputs = joined(std::move(outputs), c.front().graph->gradient(component, c));
    return outputs;
}

TwoStepSolver::TwoStepSolver(const System& system, const Method& method)
    : action_(system, method), field_(exactField(system)), momentum_(system.size()) {
    const std::size_t n = system.size();
    bySecond_ = system.compile(2 * n + 1, [action = action_, n](const auto& in) {
        return action.bySecond(slice(in, 0, n), slice(in, n, n), in.back());
    });
    if (system.isWorthRecording())
        if (std::optional<Tape> tape = record(2 * n + 1, [&](const Vector<Term>& in) {
                return byFirstWithJacobian(action_, slice(in, 0, n), slice(in, n, n), in.back());
            }))
            withJacobian_ = evaluatorOf(std::move(*tape));
    if (!withJacobian_ || iteratesWithSkew(system))
        byFirst_ = system.compile(2 * n + 1, [action = action_, n](const auto& in) {
            return action.byFirst(slice(in, 0, n), slice(in, n, n), &in.back());
        });
}

Status TwoStepSolver::step(const State& a, const State& b, double h, State& c) {
    throwIfStopped(action_.system().stop());
    // Unlike 2b − a, this guess is not thrown off by a parasite.
    c.resize(a.size());
    field_(b, c);
    for (std::size_t i = 0; i < c.size(); ++i)
        c[i] = a[i] + 2 * h * c[i];
    if (action_.isExplicit())
        return statusOfResult(b, c);
    bySecond_(inputs(a, b, h), momentum_);
    return solve(b, h, c);
}

Status TwoStepSolver::legendreStep(const State& a, double h, State& b) {
    momentum_ = action_.system().alpha(a);
    b = plusScaled(a, h, action_.system().field(a));
    return solve(a, h, b);
}

Status TwoStepSolver::solve(const State& b, double h, State& c) {
    if (!allFinite(momentum_))
        return causeOfStall(action_.system(), b, b, Status::OutOfDomain);
    if (!allFinite(c))
        c = b;
    if (iteratesWithSkew(action_.system()) && iterateWithSkew(b, h, c))
        return statusOfResult(b, c);
    const Status status = iterateNewton(b, h, c);
    if (status == Status::Running)
        return statusOfResult(b, c);
    // Where the force jumps within the step, the equation can lack a solution at any h.
    const System& system = action_.system();
    const bool kink = system.canHide() && fieldJumpsBetween(system, b, plusScaled(b, h, system.field(b)));
    return causeOfStall(system, b, b, kink ? Status::NotDifferentiable : status);
}

bool TwoStepSolver::iterateWithSkew(const State& b, double h, State& c) {
    const Units& units = action_.system().units();
    State point = c;
    State residual(c.size());
    double previous = std::numeric_limits<double>::infinity();
    while (true) {
        byFirst_(inputs(b, point, h), residual);
        const State correction = action_.system().solveSkew(b, plusScaled(residual, 1.0, momentum_));
        point = plusScaled(std::move(point), -2.0, correction);
        const double size = 2 * units.sizeOf(correction);
        const bool shrinking = size < 0.8 * previous;
        if (size <= roundoff * units.sizeOf(point) || (!shrinking && size <= 64 * roundoff * units.sizeOf(point))) {
            c = point;
            return true;
        }
        if (!shrinking)
            return false;
        previous = size;
    }
}

Status TwoStepSolver::iterateNewton(const State& b, double h, State& c) {
    constexpr int mostIterations = 50;
    const auto n = std::ssize(c);
    const Units& units = action_.system().units();
    // Each equation is the derivative of an action by one variable, so these weights make the pivots comparable.
    const auto weights = Eigen::VectorXd::Map(units.ofVariables.data(), n);
    Eigen::Map<Eigen::VectorXd> point(c.data(), n);
    Eigen::VectorXd lastDefined = Eigen::VectorXd::Map(b.data(), n);
    Eigen::VectorXd correction(n);
    Eigen::PartialPivLU<Eigen::MatrixXd> factors(n);
    double previous = std::numeric_limits<double>::infinity();
    bool leftDomain = false;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        linearise(b, c, h);
        if (!allFinite(values_)) {
            leftDomain = true;
            point = (point + lastDefined) / 2;
            continue;
        }
        lastDefined = point;
        factors.compute(weights.asDiagonal() * Eigen::MatrixXd::Map(values_.data() + n, n, n).transpose());
        correction = factors.solve(weights.cwiseProduct(Eigen::VectorXd::Map(values_.data(), n)));
        if (!correction.allFinite())
            break;
        point -= correction;
        const double size = units.sizeOf({correction.data(), c.size()});
        const double pointSize = units.sizeOf(c);
        const double stepSize = units.distance(b, c);
        if (isLastCorrection(size, pointSize, stepSize) || (size > previous / 2 && isNoise(size, pointSize, stepSize)))
            return Status::Running;
        previous = size;
    }
    return leftDomain && action_.system().hasRestrictedDomain() ? Status::OutOfDomain : Status::NoConvergence;
}

void TwoStepSolver::linearise(const State& b, const State& c, double h) {
    const std::size_t n = c.size();
    values_.resize(n + n * n);
    if (withJacobian_) {
        withJacobian_(inputs(b, c, h), values_);
    } else {
        byFirst_(inputs(b, c, h), std::span(values_).first(n));
        const Units& units = action_.system().units();
        const double nudge = 1e-7 * units.distance(b, c) + 1e4 * roundoff * units.sizeOf(c) + 1e-100;
        State nudged(n);
        for (std::size_t column = 0; column < n; ++column) {
            throwIfStopped(action_.system().stop());
            inputs_[n + column] = c[column] + nudge * units.of(column);
            byFirst_(inputs_, nudged);
            for (std::size_t row = 0; row < n; ++row)
                values_[n + row * n + column] = (nudged[row] - values_[row]) / (inputs_[n + column] - c[column]);
            inputs_[n + column] = c[column];
        }
    }
    for (std::size_t i = 0; i < n; ++i)
        values_[i] += momentum_[i];
}

std::span<const double> TwoStepSolver::inputs(const State& first, const State& second, double h) {
    inputs_.assign(first.begin(), first.end());
    inputs_.insert(inputs_.end(), second.begin(), second.end());
    inputs_.push_back(h);
    return inputs_;
}

Status TwoStepSolver::statusOfResult(const State& b, const State& c) const {
    const System& system = action_.system();
    if (!(largestSize(c) <= overflowSize))
        return causeOfStall(system, b, b, Status::Overflow);
    return system.hasRestrictedDomain() && !std::isfinite(system.domainProbe(c)) ? Status::OutOfDomain
                                                                                 : Status::Running;
}

} // namespace parasol
