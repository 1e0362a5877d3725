#include "core/maps/stability_map.h"
#include "core/parasites/breakdown.h"
#include "core/parasites/parasite_ellipse.h"
#include "core/parasites/probe.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

Probe pendulumAt(State point, Rule rule = Rule::Trapezoidal) {
    return probeAt({.method = rule, .h = 0.35, .at = std::move(point)});
}

std::optional<Breakdown> breakdownIn(const Scene& scene) {
    return breakdownOf(simulate(scene, {.full = true, .parasite = true}), 0, 0);
}

Scene swing() {
    return {.orbits = {{3, 0}}, .rule = RuleChoice::Trapezoidal, .h = 0.35, .duration = 16.8};
}

} // namespace

class ExplanationsTest : public QObject {
    Q_OBJECT

private slots:
    void theProbeGivesThePendulumsMatrixInASentence() {
        CHECK_NEAR(pendulumAt({3, 0}).matrix, (State{0, -1, std::cos(3), 0}), 1e-15);
        QCOMPARE(pendulumAt({3, 0}).sentence, "real eigenvalues ±0.99: a parasite doubles every 2 steps");
        QCOMPARE(pendulumAt({0, 1}).sentence, "imaginary eigenvalues ±1i: a parasite only turns, once in 18 steps");
        CHECK_CONTAINS(pendulumAt({3, 0}, Rule::Midpoint).sentence, "P = 0");
        const Probe outside = probeAt({lotkaVolterra(), Rule::Midpoint, 0.1, {-1, 1}});
        QCOMPARE(outside.status, Status::OutOfDomain);
        CHECK_CONTAINS(outside.sentence, "there is no P here");
    }

    void eigenvaluesAreFoundWhereTheUsualIterationCycles() {
        const Scene scene{.system = vortexSystem({1, -1, 2, -2}), .orbits = {{1, 1, 1, -1, 2, 1, 2, -1}}};
        const auto rateAt = [&scene](double x, double y) {
            return computeMap(scene, {MapKind::Local,
                                      Rule::Trapezoidal,
                                      {"x1", x, 4, 2},
                                      {"y1", y, 4, 2},
                                      {MapFollower{2, 1}, MapFollower{3, -1}}})
                .values.front();
        };
        for (const auto& [x, y] : {std::pair(1.798571428571428, 0.19233082706766919),
                                   {2.017142857142857, 0.2307518796992481},
                                   {0.1399999999999999, 0.741203007518797}})
            CHECK_NEAR(rateAt(x, y), rateAt(x + 1e-9, y), 1e-6);
    }

    void theProbesMatrixIsInTheUsersUnits() {
        const Probe probe = probeAt({separable("p^2/2e-27", "5*q^2"), Rule::Trapezoidal, 1e-15, {1e-10, 0}});
        CHECK_NEAR(probe.matrix, (State{0, -1e27, 10, 0}), 1e-14);
    }

    void thePortraitsCurvesSolveTheParasiticEquation() {
        for (const double q : {1.0, 3.0}) {
            const Probe probe = probeAt({.method = Rule::Trapezoidal, .h = 0.35, .at = {q, 0}, .aspect = 2});
            QVERIFY(probe.portrait.size() >= 3);
            for (const Polyline& curve : probe.portrait) {
                const auto kept = [q](std::array<double, 2> y) { return std::cos(q) * y[0] * y[0] + 4 * y[1] * y[1]; };
                for (std::size_t i = 1; i < curve.size(); ++i) {
                    CHECK_NEAR(kept(curve[i]), kept(curve[0]), 1e-12);
                    QVERIFY((curve[i][0] - curve[i - 1][0]) * (curve[i][1] + curve[i - 1][1]) <= 0);
                    QVERIFY(largestSize(curve[i]) <= 1);
                }
            }
        }
    }

    void theEllipseTurnsAtACentreAndStretchesAtASaddle() {
        const auto growthAt2 = [](const char* potential) {
            const Scene scene{.system = separable("p^2/2", potential), .orbits = {{1, 0}}, .h = 0.1, .duration = 2};
            const std::vector<std::vector<Curve>> curves = parasiteEllipses(scene, {{}});
            return joined(stateOf(curves[0][0].mesh.at(20)), stateOf(curves[1][0].mesh.at(20)));
        };
        CHECK_NEAR(growthAt2("q^2/2"), (State{1, 0, 0, 1, std::cos(2), -std::sin(2), std::sin(2), std::cos(2)}), 1e-8);
        CHECK_NEAR(growthAt2("-q^2/2"), (State{1, 0, 0, 1, std::cosh(2), -std::sinh(2), -std::sinh(2), std::cosh(2)}),
                   1e-8);
    }

    void theEllipseCarriesASmallKickOfAnySystem() {
        for (Scene scene : {Scene{.system = lotkaVolterra(), .orbits = {{1.5, 1}}},
                            Scene{.system = vortexSystem({1, -2, 3}), .orbits = {{0, 0, 1, 0.2, -0.3, 1}}}}) {
            scene.rule = RuleChoice::Trapezoidal;
            scene.h = 0.002;
            scene.duration = 2;
            const Orbit calm = orbitFor(scene);
            const State growth = stateOf(parasiteEllipses(scene, {{}})[0][0].mesh.at(998));
            scene.kick = State(scene.orbits[0].size());
            scene.kick[1] = -2e-6;
            const Orbit kicked = orbitFor(scene);
            // The alternating part of the change, which began as (0, 1e-6).
            const auto change = [&](std::size_t step, std::size_t i) {
                return kicked.discrete.at(step)[i] - calm.discrete.at(step)[i];
            };
            const auto parasite = [&](std::size_t i) {
                return 1e6 * (2 * change(998, i) - change(997, i) - change(999, i)) / 4;
            };
            CHECK_NEAR((State{parasite(0), parasite(1)}), (State{growth[1], growth[3]}), 0.01);
        }
    }

    void theSwingsPredictionPartsBeyondAllOrdersAndOneFitMendsIt() {
        Scene scene = swing();
        const std::optional<Breakdown> breakdown = breakdownIn(scene);
        QVERIFY(breakdown && breakdown->betterAnchor);
        QCOMPARE(breakdown->cause, Breakdown::Cause::BeyondAllOrders);
        QVERIFY(breakdown->step > 10 && breakdown->step < 20);
        QVERIFY(largestMisfit(orbitFor(scene, {.full = true})) > 0.4);
        scene.anchor = *breakdown->betterAnchor;
        QVERIFY(!breakdownIn(scene));
    }

    void saysOnlyWhichOrderWasTried() {
        Scene scene = swing();
        CHECK_CONTAINS(breakdownIn(scene).value().reason, "order 4 was tried");
        scene.order = 16;
        scene.duration = 12;
        const Breakdown breakdown = breakdownIn(scene).value();
        QCOMPARE(breakdown.cause, Breakdown::Cause::NoHigherOrder);
        QVERIFY(!asText(breakdown.reason.c_str()).contains("misses it too"));
    }

    void aQuietOrbitNeedsNoExplanation() {
        for (const auto& [h, order] : {std::pair(0.35, 8), {0.35, 16}, {0.05, 2}})
            QVERIFY(!breakdownIn({.orbits = {{1.5, 0}},
                                  .rule = RuleChoice::Trapezoidal,
                                  .h = h,
                                  .duration = 10,
                                  .order = order,
                                  .start = Start::Modified}));
    }

    void aSeriesThatIsCutTooEarlyIsToldApart() {
        Scene scene{.orbits = {{2.8, 0}}, .rule = RuleChoice::Trapezoidal, .h = 0.1, .duration = 10, .order = 0};
        QCOMPARE(breakdownIn(scene).value().cause, Breakdown::Cause::CutSeries);
        scene.order = 4;
        QVERIFY(!breakdownIn(scene));
    }

    void anOrbitThatEscapesIsNotBlamedOnAParasite() {
        const Breakdown breakdown = breakdownIn({.system = separable("p^2/2", "q^2/2 - q^3/3"),
                                                 .orbits = {{1.5, 0}},
                                                 .rule = RuleChoice::Trapezoidal,
                                                 .h = 0.35,
                                                 .duration = 16.8})
                                        .value();
        QCOMPARE(breakdown.cause, Breakdown::Cause::BlowsUp);
        QVERIFY(!breakdown.betterAnchor);
    }

    void theFloorOfTheMeasureIsNoFaultOfThePrediction() {
        const Scene scene{.orbits = {{1.5, 0}},
                          .rule = RuleChoice::Midpoint,
                          .h = 0.35,
                          .duration = 20,
                          .order = 8,
                          .start = Start::Modified};
        const std::optional<Breakdown> breakdown = breakdownIn(scene);
        QCOMPARE(breakdown.value().cause, Breakdown::Cause::Floor);
        QVERIFY(!breakdown->betterAnchor);
    }
};

QTEST_APPLESS_MAIN(ExplanationsTest)
#include "explanations_test.moc"
