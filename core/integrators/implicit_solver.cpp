#include "core/integrators/implicit_solver.h"

#include "core/integrators/newton.h"
#include "core/numbers/krylov.h"
#include "core/numbers/linear_solver.h"
#include "core/numbers/noise.h"

#include <Eigen/LU>

namespace parasol {
namespace {

/// The noise that leaves five digits of the step, or six of a point that is not far beyond its units.
double tolerableNoise(double pointSize, double stepSize) {
    return 1e-5 * stepSize + 1e-6 * std::min(pointSize, 32.0);
}

/// Whether a correction that has stopped shrinking is the noise of the formulas, and no failure.
bool isNoise(double correction, double pointSize, double stepSize) {
    return correction <= 256 * roundoff * pointSize + 1e-7 * stepSize + 1e-14;
}

/// `values` holds the right-hand side and then the matrix by rows, which is overwritten.
void solveInPlace(State& values, State& solution) {
    const auto n = std::ssize(solution);
    // Most systems have two variables, and for those Eigen's general code would cost as much as the Jacobian.
    if (n == 2) {
        const std::size_t top = std::abs(values[4]) > std::abs(values[2]) ? 1 : 0;
        const double* upper = &values[2 + 2 * top];
        const double* lower = &values[4 - 2 * top];
        const double factor = lower[0] / upper[0];
        solution[1] = (values[1 - top] - factor * values[top]) / (lower[1] - factor * upper[1]);
        solution[0] = (values[top] - upper[1] * solution[1]) / upper[0];
        return;
    }
    using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    Eigen::Map<ByRows> matrix(values.data() + n, n, n);
    const Eigen::PartialPivLU<Eigen::Ref<ByRows>> factors(matrix);
    Eigen::VectorXd::Map(solution.data(), n) = factors.solve(Eigen::VectorXd::Map(values.data(), n));
}

} // namespace

ImplicitSolver::ImplicitSolver(Scheme scheme)
    : scheme_(std::move(scheme)), inputs_(scheme_.system.size() + scheme_.unknowns + 1), correction_(scheme_.unknowns) {
    if (scheme_.isExplicit)
        return;
    const System& system = scheme_.system;
    const std::size_t n = system.size();
    const std::size_t unknowns = scheme_.unknowns;
    // Each equation is the derivative of an action by one variable, so these weights make the pivots comparable.
    rowWeights_ = centredWeights(scheme_.unitsOfUnknowns.ofVariables);
    if (system.model().worthRecording)
        if (std::optional<Tape> tape = record(inputs_.size(), [&](const Vector<Term>& in) {
                return newton::linearised(scheme_, slice(in, 0, n), slice(in, n, unknowns), in.back());
            }))
            withJacobian_ = evaluatorOf(std::move(*tape));
    if (!withJacobian_ || system.model().jacobian != Jacobian::Dense)
        residual_ = system.compile(inputs_.size(), [steps = scheme_.steps, n, unknowns]<class T>(const Vector<T>& in) {
            return steps.on<T>().residual(slice(in, 0, n), slice(in, n, unknowns), in.back());
        });
}

Status ImplicitSolver::solve(std::span<const double> points, const State& constant, double h, State& unknowns) {
    const Step<double>& step = scheme_.on<double>();
    constant_ = constant;
    constant_.resize(unknowns.size());
    from_.assign(points.end() - std::ptrdiff_t(scheme_.system.size()), points.end());
    std::ranges::copy(from_, inputs_.begin());
    inputs_.back() = h;
    if (!allFinite(unknowns))
        unknowns = step.rootAtZeroStep(scheme_.remembered == 1 ? from_ : joined(from_, from_));
    if (scheme_.system.model().jacobian != Jacobian::Dense && iterateWithSkew(unknowns))
        return Status::Running;
    guess_ = unknowns;
    const double stepSize = stepSizeOf(guess_);
    if (iterateNewton(unknowns, stepSize / 4) == Status::Running)
        return Status::Running;
    const Status status = continueFromZeroStep(step.rootAtZeroStep({points.begin(), points.end()}), unknowns);
    if (status == Status::Running || !scheme_.system.isPiecewise())
        return status;
    // Where the force jumps, so does the branch, and a root within a few steps is taken to be on it.
    unknowns = guess_;
    return iterateNewton(unknowns, 4 * stepSize) == Status::Running ? Status::Running : status;
}

bool ImplicitSolver::iterateWithSkew(State& unknowns) {
    const Units& units = scheme_.unitsOfUnknowns;
    State point = unknowns;
    double previous = std::numeric_limits<double>::infinity();
    while (true) {
        const State correction = scheme_.on<double>().skewCorrection(from_, residualAt(point));
        point = plusScaled(std::move(point), -1.0, correction);
        const double size = units.sizeOf(correction);
        const bool shrinking = size < 0.8 * previous;
        if (size <= roundoff * units.sizeOf(point) || (!shrinking && size <= 64 * roundoff * units.sizeOf(point))) {
            unknowns = point;
            return true;
        }
        if (!shrinking)
            return false;
        previous = size;
    }
}

Status ImplicitSolver::iterateNewton(State& unknowns, double reach, double enough) {
    constexpr int mostIterations = 50;
    const System& system = scheme_.system;
    const Units& units = scheme_.unitsOfUnknowns;
    const bool byProducts = !withJacobian_ && system.model().jacobian == Jacobian::MatrixFree;
    double previous = std::numeric_limits<double>::infinity();
    double travelled = 0;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        if (!(byProducts ? correctByProducts(unknowns) : correctByJacobian(unknowns)))
            return system.hasRestrictedDomain() ? Status::OutOfDomain : Status::NoConvergence;
        if (!allFinite(correction_))
            break;
        unknowns = plusScaled(std::move(unknowns), -1.0, correction_);
        const double size = units.sizeOf(correction_);
        const double pointSize = units.sizeOf(unknowns);
        const double stepSize = stepSizeOf(unknowns);
        travelled += size;
        if (size <= newton::shareOfPoint * pointSize + newton::shareOfStep * stepSize || size < enough * travelled)
            return Status::Running;
        // By Kantorovich's theorem, a root that is approached faster than this is the only one around.
        if (size > previous / 4) {
            if ((size > previous / 2 && isNoise(size, pointSize, stepSize)) ||
                (enough == 0 && size < tolerableNoise(pointSize, stepSize) && size < 4 * noiseOfRoot(unknowns)))
                return Status::Running;
            if (travelled > reach && !isNoise(size, pointSize, stepSize))
                break;
        }
        previous = size;
    }
    return Status::NoConvergence;
}

Status ImplicitSolver::continueFromZeroStep(State root, State& unknowns) {
    constexpr int mostAttempts = 200;
    // The constant depends on h too, and goes in proportion from the value that fits the root for h = 0.
    const double h = inputs_.back();
    const State constant = constant_;
    inputs_.back() = 0;
    const State misfit = residualAt(root);
    const auto setShare = [&](double share) {
        inputs_.back() = share * h;
        constant_ = plusScaled(constant, share - 1, misfit);
    };
    State slope(root.size());
    double share = 0;
    double stride = 0.5;
    Status status = Status::Running;
    for (int left = mostAttempts; left > 0 && share < 1 && stride > 1e-3 * share + 1e-12; --left) {
        const double next = std::min(1.0, share + stride);
        setShare(next);
        unknowns = plusScaled(root, next - share, slope);
        const bool wasSolved = status == Status::Running;
        status = iterateNewton(unknowns, 0, next < 1 ? 1e-2 : 0);
        stride = (next - share) * (status != Status::Running ? 0.5 : wasSolved ? 2 : 1);
        if (status == Status::Running) {
            for (std::size_t i = 0; i < slope.size(); ++i)
                slope[i] = (unknowns[i] - root[i]) / (next - share);
            root = unknowns;
            share = next;
        }
    }
    if (share == 1)
        return Status::Running;
    // Noise stops the continuation at its edge, where it is still small.
    const double tolerable = tolerableNoise(scheme_.system.units().sizeOf(from_), stepSizeOf(guess_)) / 100;
    const auto isNoisyAt = [&](const State& point) { return diagnoses_ && noiseOfRoot(point) > tolerable; };
    const bool noisy = isNoisyAt(root);
    setShare(1);
    if (noisy || isNoisyAt(guess_))
        return Status::LostDigits;
    return status == Status::Running ? Status::NoConvergence : status;
}

double ImplicitSolver::noiseOfRoot(const State& unknowns) {
    if (!scheme_.system.model().mayLoseDigits)
        return 0;
    const auto residual = [this](std::span<const double> at, std::span<double> values) {
        std::ranges::copy(residualAt({at.begin(), at.end()}), values.begin());
    };
    const State noise = cancellationNoise(residual, unknowns, unknowns.size());
    return scheme_.unitsOfUnknowns.sizeOf(scheme_.on<double>().skewCorrection(from_, noise));
}

bool ImplicitSolver::correctByJacobian(const State& unknowns) {
    linearise(unknowns);
    if (!allFinite(values_))
        return false;
    const std::size_t size = unknowns.size();
    for (std::size_t row = 0; row < size; ++row) {
        const double weight = rowWeights_[row % rowWeights_.size()];
        values_[row] *= weight;
        for (double& entry : std::span(values_).subspan(size + row * size, size))
            entry *= weight;
    }
    solveInPlace(values_, correction_);
    return true;
}

bool ImplicitSolver::correctByProducts(const State& unknowns) {
    // Solved with A_skew, the Jacobian is near the identity but for the few fastest motions.
    constexpr int mostProducts = 60;
    const Units& units = scheme_.unitsOfUnknowns;
    const auto inUnits = [&](State measured) {
        for (std::size_t i = 0; i < measured.size(); ++i)
            measured[i] *= units.of(i);
        return measured;
    };
    const auto defectAt = [&](const State& point) {
        return units.measured(scheme_.on<double>().skewCorrection(from_, residualAt(point)));
    };
    const State defect = defectAt(unknowns);
    if (!allFinite(defect))
        return false;
    const double nudge = nudgeAt(unknowns);
    const auto timesJacobian = [&](const State& direction) {
        const double share = nudge / largestSize(direction);
        return weighted(1 / share, plusScaled(defectAt(plusScaled(unknowns, share, inUnits(direction))), -1.0, defect));
    };
    correction_ = inUnits(solveByProducts(timesJacobian, defect, 1e-7, mostProducts));
    return true;
}

void ImplicitSolver::linearise(const State& unknowns) {
    const std::size_t n = unknowns.size();
    values_.resize(n + n * n);
    if (withJacobian_) {
        withJacobian_(inputsWith(unknowns), values_);
        residuals_ += 1 + n;
        for (std::size_t i = 0; i < n; ++i)
            values_[i] += constant_[i];
        return;
    }
    std::ranges::copy(residualAt(unknowns), values_.begin());
    const double nudge = nudgeAt(unknowns);
    for (std::size_t column = 0; column < n; ++column) {
        State moved = unknowns;
        moved[column] += nudge * scheme_.unitsOfUnknowns.of(column);
        const State there = residualAt(moved);
        for (std::size_t row = 0; row < n; ++row)
            values_[n + row * n + column] = (there[row] - values_[row]) / (moved[column] - unknowns[column]);
    }
}

State ImplicitSolver::residualAt(const State& unknowns) {
    throwIfStopped(scheme_.system.stop());
    if (!residual_) {
        linearise(unknowns);
        return slice(values_, 0, unknowns.size());
    }
    State values(unknowns.size());
    residual_(inputsWith(unknowns), values);
    ++residuals_;
    return plusScaled(std::move(values), 1.0, constant_);
}

std::span<const double> ImplicitSolver::inputsWith(const State& unknowns) {
    std::ranges::copy(unknowns, inputs_.begin() + std::ssize(from_));
    return inputs_;
}

double ImplicitSolver::nudgeAt(const State& unknowns) const {
    const Units& units = scheme_.unitsOfUnknowns;
    return newton::nudge(units.sizeOf(unknowns), stepSizeOf(unknowns));
}

} // namespace parasol
