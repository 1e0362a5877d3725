#include "core/integrators/flow.h"
#include "core/modified/modified_field.h"
#include "core/modified/parasitic_matrix.h"
#include "core/simulation/field.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

State defectOf(const Action& action, const State& a, const State& b, const State& c, double h) {
    return plusScaled(action.bySecond(a, b, h), 1.0, action.byFirst(b, c, &h));
}

/// The power of h in the defect Ψ/h of the order-k solution through z.
double defectOrder(const Action& action, int order, const State& z, double h) {
    const Evaluator terms = modifiedTerms(action, order);
    const auto defect = [&](double step) {
        const Evaluator forwards = summed(terms, z.size(), order, step);
        const auto backwards = [&](std::span<const double> at, std::span<double> velocity) {
            forwards(at, velocity);
            std::ranges::transform(velocity, velocity.begin(), std::negate());
        };
        Flow after(equationOf(action.system(), forwards), z, step);
        Flow before(equationOf(action.system(), backwards), z, step);
        after.advance();
        before.advance();
        return largestSize(defectOf(action, before.state(), z, after.state(), step)) / step;
    };
    return std::log2(defect(h) / defect(h / 2));
}

} // namespace

class ModifiedTest : public QObject {
    Q_OBJECT

private slots:
    void hasThePapersTermsForGeneralUAndV() {
        // Cubics about the point have any first three derivatives, and the h² terms need no more.
        Random random(4);
        for (int trial = 0; trial < 20; ++trial) {
            const State u = random.point(4, -2, 2);
            const State v = random.point(4, -2, 2);
            const SystemDefinition system =
                separable("a p + b p^2/2 + c p^3/6 + p^4", "d q + e q^2/2 + f q^3/6 + q^5",
                          {{"a", u[1]}, {"b", u[2]}, {"c", u[3]}, {"d", v[1]}, {"e", v[2]}, {"f", v[3]}});
            for (const auto& [rule, divisor, mixed] :
                 {std::tuple(Rule::Midpoint, 24, 2), std::tuple(Rule::Trapezoidal, 6, -1)}) {
                const FieldTerms terms = principalField(system, rule, 2, {0, 0});
                CHECK_NEAR(terms.f[0], (State{u[1], -v[1]}), 1e-15);
                CHECK_NEAR(terms.f[1],
                           (State{-(u[3] * v[1] * v[1] + mixed * u[2] * v[2] * u[1]) / divisor,
                                  (v[3] * u[1] * u[1] + mixed * v[2] * u[2] * v[1]) / divisor}),
                           1e-14);
                CHECK_NEAR(terms.energy[1], -(v[2] * u[1] * u[1] + u[2] * v[1] * v[1]) / divisor, 1e-14);
            }
        }
    }

    void hasThePapersTermsForThePendulum() {
        const double q = 0.7;
        const double p = 0.4;
        CHECK_NEAR(principalField({}, Rule::Midpoint, 3, {q, p}).f.back(),
                   (State{-p * std::cos(q) / 12, std::sin(q) * (2 * std::cos(q) - p * p) / 24}), 1e-16);
        CHECK_NEAR(principalField({}, Rule::Trapezoidal, 2, {q, p}).f.back(),
                   (State{p * std::cos(q) / 6, -std::sin(q) * (std::cos(q) + p * p) / 6}), 1e-16);
    }

    void hasTheOscillatorsFrequenciesToOrderSixteen() {
        // The series of 2 atan(h/2)/h and of asin(h)/h.
        const FieldTerms midpoint = principalField(separable("p^2/2", "q^2/2"), Rule::Midpoint, 16, {0, 1});
        const FieldTerms trapezoidal = principalField(separable("p^2/2", "q^2/2"), Rule::Trapezoidal, 16, {0, 1});
        for (int k = 0; k <= 8; ++k) {
            CHECK_NEAR(midpoint.f.at(k)[0] * (2 * k + 1) / std::pow(-0.25, k), 1, 1e-11);
            CHECK_NEAR(trapezoidal.f.at(k)[0] * (2 * k + 1) * std::pow(4, k) / binomial(2 * k, k), 1, 1e-12);
        }
    }

    void theDefectFallsWithTheOrder() {
        Random random(5);
        for (const std::size_t size : {2U, 2U, 4U})
            for (const Rule rule : bothRules) {
                const System system(randomSystem(random, size));
                const State x = random.point(size, 0.2, 0.6);
                const State y = random.point(size, -0.1, 0.1);
                for (const int order : {0, 2, 4, 6}) {
                    QVERIFY(std::abs(defectOrder(actionOf(system, rule), order, x, 0.07) - (order + 2)) < 0.15);
                    QVERIFY(std::abs(defectOrder(actionOf(system, rule).doubled(), order, joined(x, y), 0.07) -
                                     (order + 2)) < 0.15);
                }
            }
    }

    void theDefectFallsForVortices() {
        // Three are recorded to a tape, and twenty take the model's own loops.
        Random random(6);
        for (const std::size_t count : {3U, 20U}) {
            const System system(vortexSystem(random.point(count, 1, 3)));
            State z = random.point(2 * count, -0.2, 0.2);
            for (std::size_t j = 0; j < count; ++j)
                z[2 * j] += double(j);
            for (const Rule rule : bothRules)
                for (const int order : {0, 2, 4}) {
                    QVERIFY(std::abs(defectOrder(actionOf(system, rule), order, z, 0.05) - (order + 2)) < 0.1);
                    QVERIFY(std::abs(defectOrder(actionOf(system, rule).doubled(), order,
                                                 joined(z, random.point(2 * count, -0.02, 0.02)), 0.05) -
                                     (order + 2)) < 0.1);
                }
        }
    }

    void theModifiedEnergyDriftsLessWithTheOrder() {
        Random random(8);
        for (const std::size_t size : {2U, 2U, 4U})
            for (const RuleChoice rule : {RuleChoice::Midpoint, RuleChoice::Trapezoidal}) {
                Scene scene{randomSystem(random, size), {}, rule, 1, 1, 0, Start::Modified};
                scene.orbits = {random.point(size, 0.2, 0.6)};
                const auto drift = [&](double h) {
                    scene.h = h;
                    return largestDrift(orbitFor(scene, {.exact = false, .modified = false, .energy = true}).energy, 1);
                };
                for (scene.order = 0; scene.order <= 4; scene.order += 2) {
                    const double coarse = drift(0.05);
                    QVERIFY(std::abs(std::log2(coarse / drift(0.025)) - (scene.order + 2)) < 0.25);
                }
            }
    }

    void aLinearAlphaFreezesTheMidpointRulesParasite() {
        for (const SystemDefinition& system :
             {SystemDefinition(), custom({"q", "p"}, {"p + 2q", "0"}, "exp(q p) + p^2")}) {
            const FieldTerms terms = fullField(system, Rule::Midpoint, 8, {0.7, 0.4}, {0.2, -0.3});
            QCOMPARE(terms.g.size(), 5U);
            for (const State& g : terms.g)
                CHECK_NEAR(g, State(2), 1e-14);
        }
    }

    void theDoubledDiscreteSystemGivesBackThePlainOne() {
        // Proposition 5.1: (x, y) solves the doubled equations just when x + (−1)ʲy and x − (−1)ʲy solve the plain
        // ones.
        Random random(9);
        const SystemDefinition system = randomSystem(random, 2);
        for (const RuleRun& run :
             simulate({system, {{0.3, 0.2}, {0.4, 0.1}}, RuleChoice::Both, 0.1, 1, 0, Start::Euler}).runs) {
            const auto z = [&](std::size_t j) {
                const State a = stateOf(run.orbits[0].discrete.at(j));
                const State x = plusScaled(a, 0.5, plusScaled(stateOf(run.orbits[1].discrete.at(j)), -1.0, a));
                return joined(x, j % 2 == 0 ? plusScaled(a, -1.0, x) : plusScaled(x, -1.0, a));
            };
            const Action doubled = actionOf(System(system), run.rule).doubled();
            for (std::size_t j = 1; j < 10; ++j)
                CHECK_NEAR(defectOf(doubled, z(j - 1), z(j), z(j + 1), 0.1), State(4), 1e-15);
            QVERIFY(largestSize(defectOf(doubled, z(0), z(1), z(3), 0.1)) > 1e-3);
        }
    }

    void theParasiticMatrixIsTheSlopeOfG() {
        Random random(10);
        for (const Rule rule : bothRules) {
            const SystemDefinition system = randomSystem(random, 4);
            const State x = random.point(4, -0.5, 0.5);
            const State matrix = parasiticMatrix(actionOf(System(system), rule), x);
            const State y = random.point(4, -1e-5, 1e-5);
            const State g = fullField(system, rule, 0, x, y).g.at(0);
            for (std::size_t row = 0; row < 4; ++row)
                CHECK_NEAR(g[row], dot(slice(matrix, 4 * row, 4), y), 1e-14);
        }
        CHECK_NEAR(parasiticMatrix(actionOf(System({}), Rule::Trapezoidal), State{2, 1}),
                   (State{0, -1, std::cos(2.0), 0}), 1e-15);
    }

    void thePredictionPassesThroughItsAnchor() {
        for (const std::size_t anchor : {5U, 18U}) {
            const double end = 0.35 * double(anchor + 1);
            const Orbit orbit = orbitFor(
                {{}, {{3, 0}}, RuleChoice::Trapezoidal, 0.35, end, 4, Start::Euler, {}, anchor}, {.full = true});
            QCOMPARE(orbit.full.mesh.firstStep, anchor);
            QCOMPARE(orbit.full.mesh.rows.size(), 2U);
            QVERIFY(largestMisfit(orbit) < 1e-13);
        }
    }
};

QTEST_APPLESS_MAIN(ModifiedTest)
#include "modified_test.moc"
