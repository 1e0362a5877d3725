#include "core/integrators/flow.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

class StridesTest : public QObject {
    Q_OBJECT

private slots:
    void aSmallStepTakesFewSubstepsAndIsAsRight() {
        const System system(separable("p^2/2", "q^2/2"));
        constexpr double h = 0.002;
        constexpr std::size_t steps = 5000;
        Flow flow(equationOf(system, exactField(system)), {1, 0}, h);
        flow.allowStrides();
        for (std::size_t step = 1; step <= steps; ++step) {
            QVERIFY(flow.advance() == Status::Running);
            const double time = double(step) * h;
            CHECK_NEAR(flow.state(), (State{std::cos(time), -std::sin(time)}), 1e-12);
        }
        QVERIFY(flow.substepCount() < steps / 20);
    }

    void everyMeshTimeStillHasAKnot() {
        const Scene scene{separable("p^2/2", "q^2/2"), {{1, 0}}, RuleChoice::Midpoint, 0.01, 7};
        const Orbit orbit = orbitFor(scene, {.smooth = true});
        for (const Curve* curve : {&orbit.exact, &orbit.modified})
            for (std::size_t step = 0; step <= stepCount(scene); ++step) {
                const std::size_t knot = curve->knotBefore(double(step) * scene.h);
                QCOMPARE(curve->knotTime(knot), double(step) * scene.h);
                CHECK_NEAR(curve->knots[knot].subspan(1, 2), curve->mesh.at(step), 0);
            }
        for (const double time : {0.005, 3.333, 6.999})
            CHECK_NEAR(orbit.exact.valueAfter(orbit.exact.knotBefore(time), time, 0), std::cos(time), 1e-11);
    }

    void aBlowUpIsStillFoundAtItsTime() {
        // q̇ = q² from 1 ends at t = 1.
        const Orbit orbit =
            orbitFor({custom({"q", "p"}, {"p", "0"}, "p*q^2"), {{1, 0}}, RuleChoice::Trapezoidal, 0.0013, 2});
        QVERIFY(orbit.exact.mesh.outcome.failed());
        CHECK_NEAR(orbit.exact.mesh.outcome.time, 1.0, 1e-6);
        QCOMPARE(orbit.exact.mesh.endStep(), 770U);
        CHECK_NEAR(orbit.exact.mesh.at(700)[0], 1 / (1 - 700 * 0.0013), 1e-11);
    }
};

QTEST_APPLESS_MAIN(StridesTest)
#include "strides_test.moc"
