#include "core/integrators/stepper.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr double pi = std::numbers::pi;

State polygon(int count, double angle) {
    State positions;
    for (int k = 0; k < count; ++k)
        positions.insert(positions.end(),
                         {2 * std::cos(angle + 2 * pi * k / count), 2 * std::sin(angle + 2 * pi * k / count)});
    return positions;
}

/// No value anywhere is NaN or infinite.
bool isSound(const Simulation& simulation) {
    for (const RuleRun& run : simulation.runs)
        for (const Orbit& orbit : run.orbits)
            for (const Rows* rows : {&orbit.discrete.rows, &orbit.exact.knots, &orbit.modified.knots, &orbit.full.knots,
                                     &orbit.parasite.rows, &orbit.energy.rows, &orbit.localRate.rows})
                for (std::size_t row = 0; row < rows->size(); ++row)
                    if (!allFinite((*rows)[row]))
                        return false;
    return simulation.finished;
}

constexpr SimulationParts everything{true, true, true, true, true, true, true};

} // namespace

class IntegratorsTest : public QObject {
    Q_OBJECT

private slots:
    void solvesThePapersDifferenceEquations() {
        for (const RuleRun& run : simulate({.orbits = {{3, 0}}, .h = 0.35, .duration = 16.8}).runs) {
            const Track& q = run.orbits[0].discrete;
            QCOMPARE(q.endStep(), 49U);
            const double share = run.rule == Rule::Midpoint ? 0.5 : 0;
            for (std::size_t j = 1; j < 48; ++j) {
                const auto node = [&](std::size_t other, int i) {
                    return std::lerp(q.at(j)[i], q.at(other)[i], share);
                };
                CHECK_NEAR(q.at(j + 1)[0] - q.at(j - 1)[0], 0.35 * (node(j - 1, 1) + node(j + 1, 1)), 4e-15);
                CHECK_NEAR(q.at(j + 1)[1] - q.at(j - 1)[1],
                           -0.35 * (std::sin(node(j - 1, 0)) + std::sin(node(j + 1, 0))), 4e-15);
            }
        }
    }

    void solvesForNonlinearAlphaAndManyVortices() {
        Random random(3);
        // The last has a close pair, on which iterating with A_skew does not converge.
        for (const Scene& scene : {Scene{randomSystem(random, 4), {{0.3, -0.2, 0.1, 0.4}}, RuleChoice::Both, 0.1, 1},
                                   Scene{vortexSystem(State(12, 1)), {polygon(12, 0)}, RuleChoice::Both, 0.2, 2},
                                   Scene{vortexSystem(State(12, 1)),
                                         {joined(polygon(10, 0), {0.08, 0, -0.08, 0})},
                                         RuleChoice::Midpoint,
                                         0.2,
                                         1}})
            for (const RuleRun& run : simulate(scene, {.exact = false, .modified = false}).runs) {
                const Track& q = run.orbits[0].discrete;
                QCOMPARE(q.outcome.status, Status::Complete);
                const Action action = actionOf(System(scene.system), run.rule);
                for (std::size_t j = 1; j + 1 < q.endStep(); ++j)
                    CHECK_NEAR(plusScaled(action.bySecond(stateOf(q.at(j - 1)), stateOf(q.at(j)), scene.h), 1.0,
                                          action.byFirst(stateOf(q.at(j)), stateOf(q.at(j + 1)), &scene.h)),
                               State(action.size()), 2e-14);
            }
    }

    void choosesTheSecondPoint() {
        const auto second = [](Start start, RuleChoice rule) {
            return stateOf(orbitFor({separable("p^2/2", "q^2/2"), {{1, 0}}, rule, 0.2, 1, 16, start, {0.01, 0.02}})
                               .discrete.at(1));
        };
        const auto turned = [](double angle) { return State{std::cos(angle) + 0.01, 0.02 - std::sin(angle)}; };
        CHECK_NEAR(second(Start::Exact, RuleChoice::Midpoint), turned(0.2), 1e-14);
        CHECK_NEAR(second(Start::Modified, RuleChoice::Trapezoidal), turned(std::asin(0.2)), 1e-14);
        CHECK_NEAR(second(Start::Legendre, RuleChoice::Midpoint), turned(2 * std::atan(0.1)), 1e-15);
        CHECK_NEAR(second(Start::Euler, RuleChoice::Midpoint), (State{1.01, -0.18}), 1e-15);
    }

    void followsTheSeparatrixAtAndBetweenMeshTimes() {
        const Curve curve = orbitFor({.orbits = {{0, 2}}, .h = 0.35, .duration = 5}, {.smooth = true}).exact;
        for (int i = 0; i <= 490; ++i) {
            const double t = i / 100.0;
            const std::size_t knot = curve.knotBefore(t);
            CHECK_NEAR(curve.valueAfter(knot, t, 0), 2 * std::atan(std::sinh(t)), i % 35 == 0 ? 1e-11 : 1e-8);
            CHECK_NEAR(curve.valueAfter(knot, t, 1), 2 / std::cosh(t), i % 35 == 0 ? 1e-11 : 1e-8);
        }
    }

    void controlsTheErrorOfAPlainIntegral() {
        const Orbit orbit = orbitFor({separable("p", "sin(9q)"), {{0, 0}}, RuleChoice::Midpoint, 5, 10, 0});
        CHECK_NEAR(orbit.exact.mesh.at(2), (State{10, -std::sin(90.0)}), 1e-11);
    }

    void polygonsTurnAtTheirKnownRate() {
        for (const int count : {2, 6, 12}) {
            const Orbit orbit =
                orbitFor({vortexSystem(State(count, 1.5)), {polygon(count, 0)}, RuleChoice::Midpoint, 0.5, 4, 0});
            CHECK_NEAR(orbit.exact.mesh.at(8), polygon(count, 4 * 1.5 * (count - 1) / (4 * pi * 4)), 1e-11);
        }
    }

    void isAsAccurateAtAnyAmplitude() {
        const Scene unit{separable("p^2/2", "q^2/2"), {{1, 0}}, RuleChoice::Midpoint, 0.5, 20};
        const Orbit expected = orbitFor(unit);
        for (const double amplitude : {1e-8, 1e8}) {
            Scene scene = unit;
            scene.orbits = {{amplitude, 0}};
            const Orbit orbit = orbitFor(scene);
            CHECK_NEAR(orbit.discrete.at(40)[0] / amplitude, expected.discrete.at(40)[0], 1e-11);
            CHECK_NEAR(orbit.exact.mesh.at(40)[0] / amplitude, std::cos(20.0), 1e-11);
        }
    }

    void completesTheEdgeCases() {
        for (const Scene& scene :
             {Scene{.orbits = {{1, 0}}, .h = 0.3, .duration = 0.3},
              Scene{.orbits = {{0, 0}, {pi, 0}, {1e-8, 0}, {1e8, 0}}}, Scene{vortexSystem({2}), {{1, 1}}},
              Scene{separable("p^2/2", "q^4"), {{0, 0}, {0, 0.5}}},
              Scene{separable("p^2/2", "exp(q) - q"), {{1e-8, 0}}},
              Scene{separable("p^n", "q^n", {{"n", 2}}), {{0, -1}}}}) {
            const Simulation simulation = simulate(scene, everything);
            QVERIFY(isSound(simulation));
            const std::vector<Failure> failures = failuresOf(simulation);
            QVERIFY2(failures.empty(), failures.empty() ? "" : failures[0].message.c_str());
        }
    }

    void endsOneCurveWithItsCause() {
        for (const auto& [scene, status] : std::vector<std::pair<Scene, Status>>{
                 {{vortexSystem({1, 1}), {{0, 0, 0, 0}, {0, 0, 1, 0}}}, Status::Collision},
                 {{lotkaVolterra(), {{-1, 1}, {1, 2.01}}, RuleChoice::Midpoint}, Status::OutOfDomain},
                 {{custom({"q", "p"}, {"p^2", "0"}, "p^3 + q^2"), {{1, 0}, {0, 9}}, RuleChoice::Midpoint, 0.1, 1},
                  Status::Singular},
                 {{separable("p^2/2", "q^2/2"), {{1, 0}, {0, 0}}, RuleChoice::Trapezoidal, 3, 3000}, Status::Overflow},
                 {{separable("p^2/2", "-q^3"), {{1, 1}, {0, 0}}, RuleChoice::Midpoint, 0.3}, Status::NoConvergence}}) {
            const Simulation simulation = simulate(scene);
            QCOMPARE(simulation.runs[0].orbits[0].discrete.outcome.status, status);
            QCOMPARE(simulation.runs[0].orbits[1].discrete.outcome.status, Status::Complete);
            CHECK_CONTAINS(failuresOf(simulation).at(0).message, causeText(status));
        }
        CHECK_CONTAINS(failuresOf(simulate({vortexSystem({1, 0}), {{0, 0, 1, 0}}})).at(0).message,
                       "strength other than zero");
    }

    void findsTheTimeOfABlowUpAndOfACollapse() {
        // q̇ = q² from 1 blows up at t = 1.
        const Outcome blowUp =
            orbitFor({custom({"q", "p"}, {"p", "0"}, "p q^2"), {{1, 0}}, RuleChoice::Midpoint, 0.3, 3})
                .exact.mesh.outcome;
        QCOMPARE(blowUp.status, Status::Overflow);
        CHECK_NEAR(blowUp.time, 1, 1e-9);
        // This triangle shrinks without changing its shape, and is a point at t = 3√2 π.
        const Scene triangle{
            vortexSystem({2, 2, -1}), {{-1, 0, 1, 0, 1, std::sqrt(2.0)}}, RuleChoice::Midpoint, 0.5, 20, 0};
        const Outcome collapse = orbitFor(triangle).exact.mesh.outcome;
        QCOMPARE(collapse.status, Status::Collision);
        CHECK_NEAR(collapse.time, 3 * std::sqrt(2.0) * pi, 1e-6);
    }

    void findsWhereTheExactSolutionLeavesTheDomain() {
        // From rest at q = 1, V = √q brings q to zero at t = 4√2/3.
        const Outcome outcome = orbitFor({separable("p^2/2", "sqrt(q)"), {{1, 0}}}).exact.mesh.outcome;
        QCOMPARE(outcome.status, Status::OutOfDomain);
        CHECK_NEAR(outcome.time, 4 * std::sqrt(2.0) / 3, 1e-9);
    }

    void staysSoundWithAStepFarTooLarge() {
        for (const double h : {5.0, 1e3, 1e30})
            QVERIFY(isSound(simulate({.orbits = {{3, 0}}, .h = h, .duration = 12 * h}, everything)));
    }
};

QTEST_APPLESS_MAIN(IntegratorsTest)
#include "integrators_test.moc"
