#include "core/maps/stability_map.h"
#include "core/numbers/pair_sums.h"
#include "core/scene/limits.h"
#include "core/simulation/field.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

using Complex = std::complex<double>;

/// Points that keep their distance, and have no symmetry.
State scattered(Random& random, std::size_t count) {
    State positions;
    for (std::size_t k = 0; k < count; ++k) {
        const Complex z = std::polar(std::sqrt(double(k) + 0.5), 2.39996 * double(k));
        positions.insert(positions.end(), {z.real() + random.between(-0.2, 0.2), z.imag() + random.between(-0.2, 0.2)});
    }
    return positions;
}

/// The same vortices as formulas, which take none of the kernel's code.
SystemDefinition typedVortices(const State& strengths) {
    QStringList names;
    QStringList alpha;
    QString hamiltonian = "0";
    for (std::size_t j = 0; j < strengths.size(); ++j) {
        names << QString("a%1").arg(j) << QString("b%1").arg(j);
        alpha << QString("-(%1)*b%2").arg(strengths[j]).arg(j) << QString("(%1)*a%2").arg(strengths[j]).arg(j);
        for (std::size_t k = 0; k < j; ++k)
            hamiltonian += QString(" + (%1)*log((a%2 - a%3)^2 + (b%2 - b%3)^2)/(2*pi)")
                               .arg(strengths[j] * strengths[k])
                               .arg(j)
                               .arg(k);
    }
    const auto plain = [](const QStringList& list) {
        std::vector<std::string> texts(list.size());
        std::ranges::transform(list, texts.begin(), &QString::toStdString);
        return texts;
    };
    return custom(plain(names), plain(alpha), hamiltonian.toStdString());
}

Scene leapfrog(double h, double duration, int order) {
    return {vortexSystem({1, -1, 2, -2}), {{1, 1, 1, -1, 2, 1, 2, -1}}, RuleChoice::Trapezoidal, h, duration, order};
}

} // namespace

class VortexModelTest : public QObject {
    Q_OBJECT

private slots:
    void pairSumsAreRightOnEveryInstructionSet() {
        Random random(5);
        for (const std::size_t count : {1, 2, 3, 7, 8, 9, 17, 70}) {
            const State strengths = random.point(count, -2, 2);
            const State z = scattered(random, count);
            const State u = random.point(2 * count, -1, 1);
            // The sum, and its derivative in the direction u.
            State expected(4 * count);
            for (std::size_t j = 0; j < count; ++j) {
                std::array<Complex, 2> sums{};
                for (std::size_t k = 0; k < count; ++k) {
                    const auto offset = [&](const State& of) {
                        return Complex(of[2 * j] - of[2 * k], of[2 * j + 1] - of[2 * k + 1]);
                    };
                    if (k == j)
                        continue;
                    sums[0] += strengths[k] / offset(z);
                    sums[1] -= strengths[k] * offset(u) / (offset(z) * offset(z));
                }
                for (const std::size_t part : {0, 1}) {
                    expected[2 * (part * count + j)] = sums.at(part).real();
                    expected[2 * (part * count + j) + 1] = sums.at(part).imag();
                }
            }
            for (const InstructionSet set : availableInstructionSets())
                CHECK_NEAR(sumsOverPairs(strengths, joined(z, u), Expansion::whole(0, 1), 0, {}, kernelsFor(set)),
                           expected, 1e-13);
        }
    }

    void theSeriesAreThoseOfTheTypedFormulas() {
        Random random(6);
        const Method midpoint = Rule::Midpoint;
        for (const auto& [strengths, order] :
             {std::pair(State{1, -2, 0.5}, 10), std::pair(State{1, 2, -1, 1, 0.5, 3, -2, 1, 1, 2}, 4)}) {
            const State q = scattered(random, strengths.size());
            const SystemDefinition typed = typedVortices(strengths);
            for (const Method& method :
                 {midpoint, Method(Rule::Trapezoidal), blendOf(0.6), thirds(),
                  withVariant(blendOf(0.6), Variant::Corrected), withVariant(midpoint, Variant::Projected)}) {
                const int own = method.variant == Variant::Plain ? order : 4;
                const FieldTerms actual = principalField(vortexSystem(strengths), method, own, q);
                const FieldTerms expected = principalField(typed, method, own, q);
                QCOMPARE(actual.f.size(), std::size_t(own / 2 + 1));
                for (std::size_t i = 0; i < actual.f.size(); ++i)
                    CHECK_NEAR(actual.f[i], expected.f.at(i), 1e-11);
                CHECK_NEAR(actual.energy, expected.energy, 1e-11);
            }
            const State y = random.point(q.size(), -0.05, 0.05);
            CHECK_NEAR(fullField(vortexSystem(strengths), Rule::Trapezoidal, 2, q, y).g.at(1),
                       fullField(typed, Rule::Trapezoidal, 2, q, y).g.at(1), 1e-12);
        }
    }

    void thePredictedMapIsThatOfTheTypedFormulas() {
        const State strengths{1, -2, 1.5};
        for (const Method& method : {Method(Rule::Trapezoidal), blendOf(0.6)}) {
            const auto map = [&](const SystemDefinition& system, const char* x, const char* y) {
                return computeMap({system, {{0, 0, 2, 0.5, -1, 2}}, RuleChoice::Both, 0.2, 12},
                                  {MapKind::Predicted, Rule::Midpoint, {x, -1, 1, 3}, {y, -1, 0, 2}, {}, method})
                    .values;
            };
            const State actual = map(vortexSystem(strengths), "x1", "y1");
            QVERIFY(std::ranges::min(actual) > 1.1);
            CHECK_NEAR(actual, map(typedVortices(strengths), "a0", "b0"), 1e-6);
        }
    }

    void withoutGrowthOnlyACollisionTakesTheFactorAway() {
        // The first start is on the second vortex, and the next so near it that the two spin 300,000 times.
        const Scene scene{vortexSystem({1, 1}), {{0, 0, 0, 0}}, RuleChoice::Midpoint, 0.5, 6};
        for (const MapEngine& engine : {MapEngine{}, MapEngine{std::nullopt}}) {
            const State values =
                computeMap(scene, {MapKind::Predicted, Rule::Midpoint, {"x1", 0, 0.001, 2}, {"y1", 0, 1, 2}}, {},
                           engine)
                    .values;
            QVERIFY(std::isnan(values[0]));
            CHECK_NEAR(slice(values, 1, 3), State(3, 1), 0);
        }
    }

    void theLargestRingTurnsAtItsRate() {
        // N vortices of strength Γ on a circle of radius R turn at Γ(N − 1)/(4πR²).
        constexpr auto count = double(limits::vortices);
        const auto ringAt = [](double time) {
            State positions;
            for (std::size_t k = 0; k < limits::vortices; ++k) {
                const Complex z = std::polar(100.0, 2 * std::numbers::pi * double(k) / count +
                                                        time * (count - 1) / (4e4 * std::numbers::pi));
                positions.insert(positions.end(), {z.real(), z.imag()});
            }
            return positions;
        };
        const Orbit orbit =
            orbitFor({vortexSystem(State(limits::vortices, 1)), {ringAt(0)}, RuleChoice::Midpoint, 0.05, 0.15});
        CHECK_NEAR(orbit.exact.mesh.at(3), ringAt(0.15), 1e-12);
        QVERIFY(largestDistance(orbit.discrete, orbit.exact.mesh) < 1e-6);
        QVERIFY(largestDistance(orbit.discrete, orbit.modified.mesh) < 1e-6);
    }

    void aSeriesThatDivergesSaysSo() {
        const std::vector<Failure> failures = failuresOf(simulate(leapfrog(0.5, 80, 16)));
        QCOMPARE(failures.size(), 1U);
        CHECK_CONTAINS(failures[0].message, "the series in h diverges");
        CHECK_CONTAINS(failures[0].message, "a lower order or a smaller h");
        QVERIFY(failuresOf(simulate(leapfrog(0.1, 3, 16))).empty());
    }
};

QTEST_APPLESS_MAIN(VortexModelTest)
#include "vortex_model_test.moc"
