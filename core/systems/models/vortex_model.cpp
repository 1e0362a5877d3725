// The model of point vortices: α = (−Γy, Γx) for each, and H = (1/π) Σ ΓⱼΓₖ log |zⱼ − zₖ| over the pairs. A tape of
// that would grow like N², so the sums have loops of their own, with the vector lanes across the pairs.

#include "core/numbers/lanes.h"
#include "core/numbers/pair_sums.h"
#include "core/systems/system.h"

#include <numbers>

namespace parasol {
namespace {

using Strengths = Vector<double>;
using Flat = Vector<double>;

/// The gradient of log |z| is the conjugate of 1/z.
Flat gradientOfExpansion(std::span<const double> strengths, std::span<const double> positions,
                         const Expansion& expansion, std::size_t firstOutput, const std::stop_token& stop) {
    Flat sums = sumsOverPairs(strengths, positions, expansion, firstOutput, stop);
    for (std::size_t first = 0; first < sums.size(); first += 2 * strengths.size())
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            sums[first + 2 * j] *= std::numbers::inv_pi * strengths[j];
            sums[first + 2 * j + 1] *= -std::numbers::inv_pi * strengths[j];
        }
    return sums;
}

/// A_skew has the blocks 2Γ [[0, 1], [−1, 0]]. Several vectors may follow one another.
template <class T>
Vector<T> solveBlocks(const Vector<T>& strengths, Vector<T> v) {
    for (std::size_t j = 0; j < strengths.size(); ++j) {
        const T scale = 0.5 / strengths[j];
        for (std::size_t i = 2 * j; i < v.size(); i += 2 * strengths.size())
            v[i + 1] = scale * std::exchange(v[i], -1.0 * scale * v[i + 1]);
    }
    return v;
}

Flat fieldOfExpansion(const System& system, std::span<const double> series, const Expansion& expansion,
                      std::size_t firstOutput) {
    const Strengths strengths = system.parameters<double>();
    return solveBlocks(strengths, gradientOfExpansion(strengths, series, expansion, firstOutput, system.stop()));
}

Evaluator linearisedField(const System& system, double factor) {
    return [strengths = system.parameters<double>(), factor, stop = system.stop()](std::span<const double> state,
                                                                                   std::span<double> rates) {
        constexpr double perTurn = std::numbers::inv_pi / 2;
        std::ranges::fill(rates, 0);
        const std::size_t bodies = strengths.size();
        // About a millisecond of work between two looks at the stop.
        const std::size_t atOnce = 1 + 500'000 / (1 + bodies * bodies);
        for (std::size_t first = 1; first < bodies; first += atOnce) {
            throwIfStopped(stop);
            fastestKernels().addPairMotion({bodies, 2 * bodies, strengths.data(), state.data(), perTurn,
                                            factor * perTurn, rates.data(), first, std::min(bodies, first + atOnce)});
        }
    };
}

/// Takes the positions and then each direction, all cut alike. The part in the product of two directions is zero.
Flat flatGradientAlong(const Strengths& strengths, Flat parts, int cut, std::size_t directions,
                       const std::stop_token& stop) {
    const Expansion& expansion = Expansion::whole(cut, static_cast<int>(directions));
    parts.resize(2 * strengths.size() * expansion.size());
    return gradientOfExpansion(strengths, parts, expansion, expansion.size() - Expansion::whole(cut).size(), stop);
}

Flat gradientOf(const Strengths& strengths, const Flat& positions, const Vector<Flat>& directions,
                const std::stop_token& stop) {
    if (directions.empty())
        return gradientOfExpansion(strengths, positions, Expansion::whole(0), 0, stop);
    Flat parts = positions;
    for (const Flat& direction : directions)
        parts.insert(parts.end(), direction.begin(), direction.end());
    return flatGradientAlong(strengths, std::move(parts), 0, directions.size(), stop);
}

Flat constantsOf(const Vector<Series<double>>& values) {
    Flat constants(values.size());
    std::ranges::transform(values, constants.begin(), [](const Series<double>& value) { return value(0, 0); });
    return constants;
}

/// The positions or a direction must be cut.
Vector<Series<double>> gradientOf(const Vector<Series<double>>& strengths, const Vector<Series<double>>& positions,
                                  const Vector<Vector<Series<double>>>& directions, const std::stop_token& stop) {
    int cut = cutOf(positions);
    for (const Vector<Series<double>>& direction : directions)
        cut = std::min(cut, cutOf(direction));
    const std::size_t size = positions.size();
    const std::size_t coefficients = Expansion::whole(cut).size();
    Flat parts((1 + directions.size()) * coefficients * size);
    for (std::size_t part = 0; part <= directions.size(); ++part)
        for (std::size_t i = 0; i < size; ++i) {
            const Series<double>& series = (part == 0 ? positions : directions[part - 1])[i];
            for (std::size_t c = 0; c < std::min(coefficients, series.size()); ++c)
                parts[(part * coefficients + c) * size + i] = series.part(0)[c];
        }
    const Flat sums = flatGradientAlong(constantsOf(strengths), std::move(parts), cut, directions.size(), stop);
    Vector<Series<double>> gradient(size, Series<double>::zero(cut));
    for (std::size_t i = 0; i < size; ++i)
        for (std::size_t c = 0; c < coefficients; ++c)
            gradient[i].part(0)[c] = sums[c * size + i];
    return gradient;
}

/// The same pair by pair, for any other number type. Each derivative of 1/z along u brings a factor −n u/z.
template <class T>
Vector<T> gradientOf(const Vector<T>& strengths, const Vector<T>& positions, const Vector<Vector<T>>& directions,
                     const std::stop_token& stop) {
    using Complex = std::pair<T, T>;
    const auto times = [](const Complex& a, const Complex& b) {
        return Complex(a.first * b.first - a.second * b.second, a.first * b.second + a.second * b.first);
    };
    Vector<T> sums(positions.size(), T(0.0));
    for (std::size_t j = 1; j < strengths.size(); ++j)
        for (std::size_t k = 0; k < j; ++k) {
            throwIfStopped(stop);
            const auto offset = [&](const Vector<T>& of) {
                return Complex(of[2 * j] - of[2 * k], of[2 * j + 1] - of[2 * k + 1]);
            };
            const auto [dx, dy] = offset(positions);
            const T scale = T(1.0) / (dx * dx + dy * dy);
            const Complex conjugateInverse(scale * dx, scale * dy);
            Complex pull = conjugateInverse;
            T weight = std::numbers::inv_pi * strengths[j] * strengths[k];
            for (std::size_t n = 0; n < directions.size(); ++n) {
                pull = times(pull, conjugateInverse);
                weight = -static_cast<double>(n + 1) * weight;
            }
            for (const Vector<T>& direction : directions) {
                const auto [ux, uy] = offset(direction);
                pull = times(pull, {ux, -1.0 * uy});
            }
            for (const std::size_t axis : {0U, 1U}) {
                const T part = weight * (axis == 0 ? pull.first : pull.second);
                sums[2 * j + axis] = sums[2 * j + axis] + part;
                sums[2 * k + axis] = sums[2 * k + axis] - part;
            }
        }
    return sums;
}

template <class T>
T hamiltonianOf(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop) {
    T sum(0.0);
    for (std::size_t j = 1; j < strengths.size(); ++j) {
        throwIfStopped(stop);
        for (std::size_t k = 0; k < j; ++k) {
            const T dx = positions[2 * j] - positions[2 * k];
            const T dy = positions[2 * j + 1] - positions[2 * k + 1];
            sum = sum + strengths[j] * strengths[k] * call(Function::Log, dx * dx + dy * dy, T());
        }
    }
    return std::numbers::inv_pi / 2 * sum;
}

/// All but the constant term follow from ∇H, by the chain rule for the operator t∂t + h∂h.
Series<double> hamiltonianOf(const Vector<Series<double>>& strengths, const Vector<Series<double>>& positions,
                             const std::stop_token& stop) {
    const int cut = cutOf(positions);
    Series<double> sum = Series<double>::zero(cut);
    sum.at(0, 0) = hamiltonianOf(constantsOf(strengths), constantsOf(positions), stop);
    if (cut == 0)
        return sum;
    const Vector<Series<double>> gradient = gradientOf(strengths, beforeFactorH(positions), {}, stop);
    for (std::size_t i = 0; i < positions.size(); ++i)
        for (int degree = 1; degree <= cut; ++degree)
            for (int j = 1; j <= degree; ++j)
                sum.addProduct(positions[i], j, gradient[i], degree - j, static_cast<double>(j) / degree);
    return sum;
}

template <class T>
struct VortexLagrangian : Lagrangian<T> {
    Vector<T> alpha(const System& system, const Vector<T>& q) const override {
        const Vector<T> strengths = system.parameters<T>();
        Vector<T> values(q.size());
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            values[2 * j] = -1.0 * strengths[j] * q[2 * j + 1];
            values[2 * j + 1] = strengths[j] * q[2 * j];
        }
        return values;
    }

    Vector<T> pullback(const System& system, const Vector<T>& /*q*/, const Vector<T>& v) const override {
        return weighted(-1, alpha(system, v));
    }

    Vector<T> bend(const System& /*system*/, BendBy /*by*/, const Vector<T>& q,
                   const Vector<T>& /*vectors*/) const override {
        return Vector<T>(q.size(), T(0.0));
    }

    T hamiltonian(const System& system, const Vector<T>& q) const override {
        return hamiltonianOf(system.parameters<T>(), q, system.stop());
    }

    Vector<T> gradient(const System& system, const Vector<T>& q, const Vector<Vector<T>>& directions) const override {
        return gradientOf(system.parameters<T>(), q, directions, system.stop());
    }
};

template <class T>
struct BlockSolver : SkewSolver<T> {
    Vector<T> solve(const System& system, const Vector<T>& /*q*/, Vector<T> v) const override {
        return solveBlocks(system.parameters<T>(), std::move(v));
    }
};

} // namespace

Model vortexModel(const SystemDefinition& definition) {
    const std::size_t count = definition.strengths.size();
    return {.lagrangian = Model::Lagrangians::of<VortexLagrangian>(),
            .skewSolver = [](const System&) { return Model::SkewSolvers::of<BlockSolver>(); },
            .skewBlockSize = 2,
            .jacobian = count <= 4    ? Jacobian::Dense
                        : count <= 32 ? Jacobian::NearSkew
                                      : Jacobian::MatrixFree,
            .linearAlpha = true,
            .worthRecording = count <= 8,
            .flatLoops = FlatLoops{fieldOfExpansion, linearisedField}};
}

} // namespace parasol
