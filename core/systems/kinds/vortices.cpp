// Point vortices in the variables x1, y1, x2, …, with H = (1/π) Σ ΓⱼΓₖ log |zⱼ − zₖ| over the pairs.

#include "core/systems/formula_parts.h"
#include "core/systems/kernel.h"
#include "core/systems/kind.h"

#include <array>
#include <cmath>
#include <numbers>

namespace parasol {
namespace {

/// The gradient of weight·log |(dx, dy)|.
template <class T>
std::pair<T, T> pairGradient(const T& weight, const T& dx, const T& dy) {
    const T scale = weight / (dx * dx + dy * dy);
    return {scale * dx, scale * dy};
}

/// Several pairs as one coefficient, which shares the bookkeeping of series arithmetic among them.
struct Bundle {
    static constexpr std::size_t size = 16;

    Bundle(double value) { values.fill(value); }

    template <class Operation>
    Bundle with(const Bundle& other, Operation operation) const {
        Bundle result = *this;
        for (std::size_t i = 0; i < size; ++i)
            result.values[i] = operation(values[i], other.values[i]);
        return result;
    }
    Bundle operator*(const Bundle& other) const { return with(other, std::multiplies()); }
    Bundle operator/(const Bundle& other) const { return with(other, std::divides()); }
    Bundle& operator+=(const Bundle& other) { return *this = with(other, std::plus()); }

    std::array<double, size> values{};
};

Vector<Series<double>> bundledGradient(const Vector<Series<double>>& strengths, Vector<Series<double>> positions,
                                       const std::stop_token& stop) {
    const int cut = std::ranges::min(positions, {}, &Series<double>::cut).cut();
    for (Series<double>& position : positions)
        position = position.cutAt(cut);
    Vector<Series<double>> sums(positions.size(), Series<double>::zero(cut));
    const std::size_t coefficients = sums.front().size();
    // A lane that no pair fills keeps an earlier pair, or holds 0/0, and is not read.
    std::array offsets{Series<Bundle>::zero(cut), Series<Bundle>::zero(cut)};
    Series<Bundle> weight(0.0);
    for (std::size_t j = 1; j < strengths.size(); ++j)
        for (std::size_t first = 0; first < j; first += Bundle::size) {
            throwIfStopped(stop);
            const auto eachCoefficient = [&](auto action) {
                for (std::size_t k = first; k < std::min(j, first + Bundle::size); ++k)
                    for (std::size_t axis = 0; axis < 2; ++axis)
                        action(k - first, axis, 2 * j + axis, 2 * k + axis);
            };
            eachCoefficient([&](std::size_t lane, std::size_t axis, std::size_t own, std::size_t other) {
                weight.at(0, 0).values[lane] = strengths[j](0, 0) * strengths[other / 2](0, 0) * std::numbers::inv_pi;
                for (std::size_t i = 0; i < coefficients; ++i)
                    offsets[axis].part(0)[i].values[lane] = positions[own].part(0)[i] - positions[other].part(0)[i];
            });
            const auto pulls = pairGradient(weight, offsets[0], offsets[1]);
            eachCoefficient([&](std::size_t lane, std::size_t axis, std::size_t own, std::size_t other) {
                const Bundle* pull = (axis == 0 ? pulls.first : pulls.second).part(0);
                for (std::size_t i = 0; i < coefficients; ++i) {
                    sums[own].part(0)[i] += pull[i].values[lane];
                    sums[other].part(0)[i] -= pull[i].values[lane];
                }
            });
        }
    return sums;
}

template <class T>
T hamiltonian(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop) {
    T sum(0.0);
    for (std::size_t j = 1; j < strengths.size(); ++j) {
        throwIfStopped(stop);
        for (std::size_t k = 0; k < j; ++k) {
            const T dx = positions[2 * j] - positions[2 * k];
            const T dy = positions[2 * j + 1] - positions[2 * k + 1];
            sum = sum + strengths[j] * strengths[k] * call(Function::Log, dx * dx + dy * dy);
        }
    }
    return std::numbers::inv_pi / 2 * sum;
}

template <class T>
Vector<T> gradient(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop) {
    if constexpr (std::same_as<T, Series<double>>)
        if (strengths.size() > 1)
            return bundledGradient(strengths, positions, stop);
    throwIfStopped(stop);
    Vector<T> sums(positions.size(), T(0.0));
    for (std::size_t j = 1; j < strengths.size(); ++j) {
        const T own = std::numbers::inv_pi * strengths[j];
        T sumX(0.0);
        T sumY(0.0);
        for (std::size_t k = 0; k < j; ++k) {
            const auto [x, y] = pairGradient<T>(own * strengths[k], positions[2 * j] - positions[2 * k],
                                                positions[2 * j + 1] - positions[2 * k + 1]);
            sumX = sumX + x;
            sumY = sumY + y;
            sums[2 * k] = sums[2 * k] - x;
            sums[2 * k + 1] = sums[2 * k + 1] - y;
        }
        sums[2 * j] = sumX;
        sums[2 * j + 1] = sumY;
    }
    return sums;
}

/// The gradient of log |z| is the conjugate of 1/z, and each derivative along u brings a factor −n u/z.
template <class T>
Vector<T> gradientAlong(const Vector<T>& strengths, const Vector<T>& positions, const Vector<Vector<T>>& directions,
                        const std::stop_token& stop) {
    using Complex = std::pair<T, T>;
    const auto times = [](const Complex& a, const Complex& b) {
        return Complex(a.first * b.first - a.second * b.second, a.first * b.second + a.second * b.first);
    };
    Vector<T> sums(positions.size(), T(0.0));
    for (std::size_t j = 1; j < strengths.size(); ++j)
        for (std::size_t k = 0; k < j; ++k) {
            throwIfStopped(stop);
            const auto conjugateOffset = [&](const Vector<T>& of) {
                return Complex(of[2 * j] - of[2 * k], of[2 * k + 1] - of[2 * j + 1]);
            };
            const Complex inverse =
                pairGradient<T>(1.0, positions[2 * j] - positions[2 * k], positions[2 * j + 1] - positions[2 * k + 1]);
            Complex pull = inverse;
            T weight = std::numbers::inv_pi * strengths[j] * strengths[k];
            for (std::size_t n = 0; n < directions.size(); ++n) {
                pull = times(pull, times(conjugateOffset(directions[n]), inverse));
                weight = -static_cast<double>(n + 1) * weight;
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
constexpr KernelOn<T> loops{hamiltonian<T>, gradient<T>, gradientAlong<T>};

constexpr Kernel kernel{{loops<double>, loops<Term>, loops<Series<double>>, loops<Series<Term>>}};

std::vector<std::string> variables(const SystemDefinition& system) {
    std::vector<std::string> names;
    for (std::size_t vortex = 1; vortex <= system.strengths.size(); ++vortex)
        for (const char axis : {'x', 'y'})
            names.push_back(axis + std::to_string(vortex));
    return names;
}

void addFormulas(const SystemDefinition& /*system*/, std::span<const std::string> /*names*/, SystemFormulas& formulas) {
    const std::vector<std::string> names{"x", "y", "G", "X", "Y", "K"};
    const Formula alphaX = parseFormula("-G*y", names);
    const Formula alphaY = parseFormula("G*x", names);
    const Formula pair = parseFormula("G*K*log((x - X)^2 + (y - Y)^2)/(2*pi)", names);
    const int count = static_cast<int>(formulas.parameters.size());
    for (int j = 0; j < count; ++j) {
        const std::vector own{2 * j, 2 * j + 1, 2 * count + j};
        addTerm(formulas.alpha.emplace_back(), alphaX, own);
        addTerm(formulas.alpha.emplace_back(), alphaY, own);
        for (int k = 0; k < j; ++k)
            addTerm(formulas.hamiltonian, pair, std::vector{2 * k, 2 * k + 1, 2 * count + k, own[0], own[1], own[2]});
    }
    if (count < 2)
        formulas.hamiltonian = parseFormula("0", {});
}

} // namespace

KindOfSystem vorticesKind() {
    return {.name = "vortices",
            .title = "Point vortices",
            .example = "leapfrog",
            .fields = {{"strengths", SystemField::BodyStrengths{}, "[1, -1]"}},
            .variables = variables,
            .addFormulas = addFormulas,
            .kernel = &kernel,
            .bodies = Bodies{"vortex", "vortices", "counterclockwise", "clockwise", "Gamma"},
            .inducedFlow = InducedFlow{[](double x, double y) { return std::log(x * x + y * y); }},
            .generalForm = GeneralForm{.family = GeneralForm::Family::AnyNumberOfVortices,
                                       .label = "Any N",
                                       .hasFullSystem = false,
                                       .hasEveryOrder = false,
                                       .preferred = true}};
}

} // namespace parasol
