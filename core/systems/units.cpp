#include "core/systems/units.h"

#include "core/numbers/linear_solver.h"
#include "core/systems/system.h"

#include <Eigen/Core>

namespace parasol {
namespace {

// Sizes are held as logarithms to the base 2, so that none overflows. Of several contributions the largest counts.
using Logs = Eigen::ArrayXd;
constexpr double nothing = -std::numeric_limits<double>::infinity();

double logOf(double value) {
    return std::isfinite(value) ? std::log2(std::abs(value)) : nothing;
}

Logs logsOf(const State& values) {
    return Logs::Map(values.data(), std::ssize(values)).unaryExpr(&logOf);
}

Logs through(const Eigen::ArrayXXd& matrix, const Logs& sizes) {
    return (matrix.rowwise() + sizes.transpose()).rowwise().maxCoeff();
}

/// The sizes of the field at a point.
struct FieldSizes {
    Logs terms;             ///< Of the largest term in each component, which is also the scale of its rounding.
    Eigen::ArrayXXd slopes; ///< Of each component's derivative by each variable.

    FieldSizes(const System& system, const State& q) {
        const auto n = std::ssize(q);
        const LinearSolver<double> skew(system.skewBlocks(q), q.size());
        Eigen::ArrayXXd inverse(n, n);
        for (Eigen::Index column = 0; column < n; ++column) {
            State unit(q.size());
            unit[column] = 1;
            inverse.col(column) = logsOf(skew.solve(unit));
        }
        slopes.resize(n, n);
        for (Eigen::Index column = 0; column < n; ++column) {
            Vector<Uncertain> point(q.begin(), q.end());
            point[column].byInputs = 1;
            const Vector<Uncertain> force = system.gradient<Uncertain>(point);
            const auto part = [&](double Uncertain::*member) {
                return through(inverse, Logs::NullaryExpr(n, [&](Eigen::Index i) { return logOf(force[i].*member); }));
            };
            slopes.col(column) = part(&Uncertain::byInputs);
            if (column == 0)
                terms = part(&Uncertain::byRounding);
        }
    }

    /// The fastest growth round a cycle of variables, which no change of their units alters.
    double rate() const {
        const Eigen::Index rounds = 2 * terms.size() + 8;
        Logs sizes = Logs::Zero(terms.size());
        double halfway = 0;
        for (Eigen::Index round = 0; round < 2 * rounds; ++round) {
            if (round == rounds)
                halfway = sizes.maxCoeff();
            sizes = through(slopes, sizes);
        }
        return halfway == nothing ? nothing : (sizes.maxCoeff() - halfway) / static_cast<double>(rounds);
    }

    /// How far each variable gets in this time, driven by the field and by the others.
    Logs reach(Logs sizes, double time) const {
        sizes = sizes.max(terms + time);
        for (Eigen::Index round = 0; round < terms.size(); ++round)
            sizes = sizes.max(through(slopes, sizes) + time);
        return sizes;
    }
};

struct Scales {
    Logs variables;
    double time = 0;
};

/// Positions in one plane share a unit: the largest coordinate.
Scales sharedScales(const State& start, const Logs& given) {
    return {Logs::Constant(std::ssize(start), given.maxCoeff())};
}

Scales scalesAt(const System& system, const State& start, const Logs& given, double h) {
    const FieldSizes field(system, start);
    const double longest = h > 0 ? logOf(1000 * h) : field.rate() == nothing ? 0 : -nothing;
    const double time = std::min(-field.rate(), longest);
    Logs sizes = field.reach(given, time);
    // A variable at zero may be driven by a product of others that are zero too, so it is looked at further on.
    for (int round = 0; round < 3 && (sizes == nothing).any() && (sizes > nothing).any(); ++round) {
        State moved = start;
        for (std::size_t i = 0; i < moved.size(); ++i)
            moved[i] += std::exp2(sizes[static_cast<Eigen::Index>(i)]) / static_cast<double>(i + 7);
        const FieldSizes there(system, moved);
        sizes = (sizes == nothing).select(there.reach(sizes, std::min(time, -there.rate())), sizes);
    }
    return {sizes, time};
}

/// The lower median of those that are known.
double middleOf(std::vector<double> logs, double otherwise) {
    std::erase(logs, nothing);
    std::ranges::sort(logs);
    return logs.empty() ? otherwise : logs[(logs.size() - 1) / 2];
}

double powerOfTwo(double logarithm) {
    return std::exp2(std::round(std::clamp(logarithm, -900.0, 900.0)));
}

} // namespace

double Units::sizeOf(std::span<const double> values) const {
    double largest = 0;
    for (std::size_t first = 0; first < values.size(); first += ofVariables.size())
        for (std::size_t i = 0; i < ofVariables.size(); ++i) {
            if (std::isnan(values[first + i]))
                return notANumber;
            largest = std::max(largest, std::abs(values[first + i]) / ofVariables[i]);
        }
    return largest;
}

double Units::distance(std::span<const double> a, std::span<const double> b) const {
    double largest = 0;
    for (std::size_t i = 0; i < ofVariables.size(); ++i)
        largest = std::max(largest, std::abs(a[i] - b[i]) / ofVariables[i]);
    return largest;
}

Units unitsFor(const System& system, std::span<const State> starts, double h, const State& kick) {
    constexpr std::size_t mostSamples = 9;
    Units units{State(system.size(), 1.0), h > 0 ? powerOfTwo(logOf(h)) : 1};
    if (system.size() == 0)
        return units;
    std::vector<std::vector<double>> samples(system.size());
    const std::size_t count = std::min(starts.size(), mostSamples);
    for (std::size_t sample = 0; sample < count; ++sample) {
        const State& start = starts[sample * starts.size() / count];
        const Logs given = kick.empty() ? logsOf(start) : Logs(logsOf(start).max(logsOf(kick)));
        const Scales scales = system.kind().bodies ? sharedScales(start, given) : scalesAt(system, start, given, h);
        for (std::size_t i = 0; i < samples.size(); ++i)
            samples[i].push_back(scales.variables[static_cast<Eigen::Index>(i)]);
        if (h == 0)
            units.ofTime = powerOfTwo(scales.time);
    }
    std::vector<double> sizes;
    sizes.reserve(samples.size());
    for (const std::vector<double>& ofVariable : samples)
        sizes.push_back(middleOf(ofVariable, nothing));
    // A variable that nothing moves stays at zero, and any unit suits it.
    std::ranges::replace(sizes, nothing, middleOf(sizes, 0));
    if (std::ranges::all_of(sizes, [](double size) { return std::abs(size) < logOf(100); }))
        return units;
    // A size may come from a far origin rather than from the motion, so the unit is some way below it.
    std::ranges::transform(sizes, units.ofVariables.begin(), [](double size) { return powerOfTwo(size - 5); });
    return units;
}

} // namespace parasol
