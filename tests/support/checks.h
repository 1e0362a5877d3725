#pragma once

#include "core/numbers/number_text.h"
#include "core/numbers/vectors.h"
#include "core/simulation/simulation.h"

#include <QFile>
#include <QTest>

#include <random>

namespace parasol::test {

/// Empty if each number is within the tolerance of its expected value, relative to that where it is above 1.
inline std::string discrepancy(std::span<const double> actual, std::span<const double> expected, double tolerance) {
    if (actual.size() != expected.size())
        return "the sizes differ";
    for (std::size_t i = 0; i < actual.size(); ++i)
        if (!(std::abs(actual[i] - expected[i]) <= tolerance * std::max(1.0, std::abs(expected[i]))))
            return "entry " + std::to_string(i) + " is " + exactText(actual[i]) + ", not " + exactText(expected[i]);
    return {};
}

inline std::string discrepancy(double actual, double expected, double tolerance) {
    return discrepancy({&actual, 1}, {&expected, 1}, tolerance);
}

#define CHECK_NEAR(actual, expected, tolerance)                                                                        \
    do {                                                                                                               \
        const std::string difference = parasol::test::discrepancy(actual, expected, tolerance);                        \
        QVERIFY2(difference.empty(), (#actual ": " + difference).c_str());                                             \
    } while (false)

#define CHECK_CONTAINS(text, part)                                                                                     \
    do {                                                                                                               \
        const QString whole = parasol::test::asText(text);                                                             \
        QVERIFY2(whole.contains(parasol::test::asText(part)), qPrintable(whole.left(500)));                            \
    } while (false)

inline QString asText(const QString& text) {
    return text;
}
inline QString asText(std::string_view text) {
    return QString::fromUtf8(text);
}
inline QString asText(const char* text) {
    return text;
}

/// The message of the InputError that the action throws; empty if it throws none.
template <class Action>
std::string refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

inline QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

inline void store(const QString& path, const QByteArray& bytes) {
    QFile file(path);
    QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
}

/// The same numbers with every standard library, which its distributions do not give.
class Random {
public:
    explicit Random(unsigned seed) : engine_(seed) {}

    double between(double from, double to) { return from + (to - from) * double(engine_()) / 4294967296.0; }
    int below(int count) { return int(engine_() % unsigned(count)); }

    State point(std::size_t size, double from, double to) {
        State values(size);
        for (double& value : values)
            value = between(from, to);
        return values;
    }

private:
    std::mt19937 engine_;
};

inline constexpr std::array<Rule, 2> bothRules{Rule::Midpoint, Rule::Trapezoidal};

inline Method thirds() {
    return {"open", "open", {{{1, 3}, {1, 2}}, {{2, 3}, {1, 2}}}};
}

inline Method simpson() {
    return {"simpson", "Simpson", {{0, {1, 6}}, {{1, 2}, {2, 3}}, {1, {1, 6}}}};
}

inline SystemDefinition separable(const std::string& kinetic, const std::string& potential,
                                  std::vector<Parameter> parameters = {}) {
    return {
        .kind = SystemKind::Separable, .kinetic = kinetic, .potential = potential, .parameters = std::move(parameters)};
}

inline SystemDefinition custom(std::vector<std::string> variables, std::vector<std::string> alpha,
                               const std::string& hamiltonian, std::vector<Parameter> parameters = {}) {
    return {.kind = SystemKind::Custom,
            .variables = std::move(variables),
            .alpha = std::move(alpha),
            .hamiltonian = hamiltonian,
            .parameters = std::move(parameters)};
}

inline SystemDefinition vortexSystem(std::vector<double> strengths) {
    return {.kind = SystemKind::Vortices, .strengths = std::move(strengths)};
}

inline SystemDefinition lotkaVolterra() {
    return custom({"u", "v"}, {"log(v)/u", "0"}, "log(u) + b*log(v) - u - v", {{"b", 2}});
}

/// A canonical system in two or four variables, with random nonlinear terms that keep A_skew regular near the origin.
inline SystemDefinition randomSystem(Random& random, std::size_t size) {
    const std::vector<std::string> names = slice(std::vector<std::string>{"a", "b", "c", "d"}, 0, size);
    const auto term = [&](double weight) {
        constexpr std::array functions{"sin", "cos", "atan", "tanh", "exp"};
        std::string text = " + " + roundedText(random.between(weight / 2, weight), 2) + "*";
        text += functions.at(random.below(functions.size()));
        text += "(" + names[random.below(int(size))] + ")*";
        return text + names[random.below(int(size))];
    };
    std::vector<std::string> alpha;
    std::string hamiltonian = "0";
    for (std::size_t i = 0; i < size; ++i) {
        alpha.push_back((i % 2 == 0 ? names[i + 1] : "0") + term(0.15));
        alpha.back() += term(0.15);
        hamiltonian += " + " + names[i] + "^2/2" + term(0.4);
    }
    return custom(names, alpha, hamiltonian);
}

inline State stateOf(std::span<const double> row) {
    return {row.begin(), row.end()};
}

/// The first orbit under the first rule.
inline Orbit orbitFor(const Scene& scene, const SimulationParts& parts = {}) {
    return simulate(scene, parts).runs.front().orbits.front();
}

inline double largestDistance(const Track& a, const Track& b) {
    double largest = 0;
    for (std::size_t step = 0; step < a.endStep(); ++step)
        largest = std::max(largest, distanceBetween(a.at(step), b.at(step)));
    return largest;
}

/// How far the full system's prediction x + (−1)ʲy is from the discrete solution.
inline double largestMisfit(const Orbit& orbit) {
    const std::size_t size = orbit.discrete.rows.width();
    double largest = 0;
    for (std::size_t step = orbit.full.mesh.firstStep; step < orbit.full.mesh.endStep(); ++step) {
        const State z = stateOf(orbit.full.mesh.at(step));
        const State predicted = plusScaled(slice(z, 0, size), step % 2 == 0 ? 1.0 : -1.0, slice(z, size, size));
        largest = std::max(largest, distanceBetween(predicted, orbit.discrete.at(step)));
    }
    return largest;
}

/// Of one column, or of its distance from its first value.
inline double largestValue(const Track& track, std::size_t column = 0, double less = 0) {
    double largest = 0;
    for (std::size_t row = 0; row < track.rows.size(); ++row)
        largest = std::max(largest, std::abs(track.rows[row][column] - less));
    return largest;
}

inline double largestDrift(const Track& track, std::size_t column) {
    return largestValue(track, column, track.rows[0][column]);
}

} // namespace parasol::test
