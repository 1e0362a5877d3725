#include "core/plane/moving_frame.h"
#include "core/plane/tracers.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

using Complex = std::complex<double>;
constexpr double pi = std::numbers::pi;

RuleRun runOf(const Scene& scene) {
    return simulate(scene, {.full = true, .smooth = true}).runs.front();
}

Complex placeOn(const Curve& curve, double time, std::size_t body) {
    const std::size_t knot = curve.knotBefore(time);
    return {curve.valueAfter(knot, time, 2 * body), curve.valueAfter(knot, time, 2 * body + 1)};
}

Scene dipole() {
    return {.system = vortexSystem({1, -1}), .orbits = {{3, 0.5, 3, -0.5}}, .h = 0.5, .duration = 30};
}

} // namespace

class MovingFrameTest : public QObject {
    Q_OBJECT

private slots:
    void aDipoleStandsStillInTheMovingFrame() {
        const Scene scene = dipole();
        const FrameMotion motion(FrameKind::Moving, scene, runOf(scene));
        const Orbit seen = motion.appliedTo(runOf(scene)).orbits.front();
        CHECK_NEAR(seen.discrete.at(60), scene.orbits[0], 1e-12);
        QVERIFY(std::abs(placeOn(seen.exact, 17.3, 1) - Complex(3, -0.5)) < 1e-12);
        QVERIFY(std::abs(motion.at(4.2).velocity - 1 / (2 * pi)) < 1e-10);
        QCOMPARE(centreOfStarts(scene), Complex(3, 0));
    }

    void inTheRotatingFrameTheExactPairCreepsByThePhaseError() {
        const Scene scene{.system = vortexSystem({1, 1}),
                          .orbits = {{2.5, 1, 1.5, 1}},
                          .rule = RuleChoice::Trapezoidal,
                          .h = 0.8,
                          .duration = 40};
        const Orbit seen = FrameMotion(FrameKind::Rotating, scene, runOf(scene)).appliedTo(runOf(scene)).orbits.front();
        // The leapfrog turns at asin(ωh)/h, which is ω + ω³h²/6 to order 2.
        const double lead = std::pow(1 / pi, 3) * scene.h * scene.h / 6;
        for (const double time : {0.1, 7.77, 39.9}) {
            QVERIFY(std::abs(placeOn(seen.modified, time, 0) - Complex(2.5, 1)) < 1e-9);
            QVERIFY(std::abs(placeOn(seen.exact, time, 0) - Complex(2, 1) - std::polar(0.5, -lead * time)) < 1e-9);
        }
    }

    void everyPointAndCurveOfRandomVorticesGetsTheMotionOfTheDefinition() {
        Random random(3);
        for (int round = 0; round < 5; ++round) {
            Scene scene{.system = vortexSystem({1, -0.5, 2}),
                        .orbits = {plusScaled(State{0, 0, 2, 0, 0, 2}, 1.0, random.point(6, -0.4, 0.4))},
                        .rule = RuleChoice::Trapezoidal,
                        .h = 0.2,
                        .duration = 12,
                        .kick = random.point(6, -0.01, 0.01)};
            const RuleRun run = runOf(scene);
            const Orbit& fixed = run.orbits.front();
            const Orbit seen = FrameMotion(FrameKind::Rotating, scene, run).appliedTo(run).orbits.front();
            const auto centreAt = [&](double t) {
                return (placeOn(fixed.modified, t, 0) + 0.5 * placeOn(fixed.modified, t, 1) +
                        2.0 * placeOn(fixed.modified, t, 2)) /
                       3.5;
            };
            const auto inFrame = [&](Complex z, double t) {
                Complex fit;
                for (std::size_t j = 0; j < 3; ++j)
                    fit += std::abs(scene.system.strengths[j]) *
                           std::conj(placeOn(fixed.modified, 0, j) - centreAt(0)) *
                           (placeOn(fixed.modified, t, j) - centreAt(t));
                return centreAt(0) + std::polar(1.0, -std::arg(fit)) * (z - centreAt(t));
            };
            const double t = random.between(0, 12);
            QVERIFY(std::abs(placeOn(seen.exact, t, 1) - inFrame(placeOn(fixed.exact, t, 1), t)) < 1e-8);
            QVERIFY(std::abs(placeOn(seen.full, t, 1) + placeOn(seen.full, t, 4) -
                             inFrame(placeOn(fixed.full, t, 1) + placeOn(fixed.full, t, 4), t)) < 1e-8);
            const auto second = [](const Orbit& orbit) {
                return Complex(orbit.discrete.at(55)[2], orbit.discrete.at(55)[3]);
            };
            QVERIFY(std::abs(second(seen) - inFrame(second(fixed), 11)) < 1e-12);
        }
    }

    void aFrameThatSpinsUpInACollapseKeepsEveryDistance() {
        for (const RuleChoice rule : {RuleChoice::Midpoint, RuleChoice::Trapezoidal}) {
            const Scene scene{.system = vortexSystem({2, 2, -1}),
                              .orbits = {{-1, 0, 1, 0, 1, std::numbers::sqrt2}},
                              .rule = rule,
                              .h = 0.8,
                              .duration = 120};
            const RuleRun run = runOf(scene);
            const Curve& fixed = run.orbits[0].exact;
            const Curve seen = FrameMotion(FrameKind::Rotating, scene, run).appliedTo(run).orbits[0].exact;
            const auto gap = [](const Curve& curve, double t) {
                return std::abs(placeOn(curve, t, 0) - placeOn(curve, t, 2));
            };
            for (int i = 0; i < 2000; ++i)
                CHECK_NEAR(gap(seen, fixed.mesh.outcome.time * i / 2000),
                           gap(fixed, fixed.mesh.outcome.time * i / 2000), 1e-2);
        }
    }

    void theBulletsStandInUntilTheModifiedSolutionIsThere() {
        const Scene scene = dipole();
        const RuleRun run = simulate(scene, {.exact = false, .modified = false}).runs.front();
        CHECK_NEAR(FrameMotion(FrameKind::Moving, scene, run).appliedTo(run).orbits[0].discrete.at(60), scene.orbits[0],
                   1e-12);
    }

    void aTracerCirclesOneVortexAndTooCloseAOneEnds() {
        const Scene scene{.system = vortexSystem({2}), .orbits = {{1, 0}}, .h = 0.5, .duration = 20};
        const std::vector<Curve> paths = tracerPaths(scene, runOf(scene), {{1.5, 0}, {1.001, 0}, {1, 0}});
        QVERIFY(std::abs(placeOn(paths[0], 19.3, 0) - 1.0 - std::polar(0.5, 19.3 / (pi * 0.25))) < 1e-4);
        QVERIFY(paths[1].mesh.outcome.failed() && paths[2].mesh.outcome.failed());
    }

    void aTracerKeepsToAStreamlineOfTheMovingFrame() {
        const Scene scene = dipole();
        const RuleRun run = runOf(scene);
        const FrameMotion motion(FrameKind::Moving, scene, run);
        const auto height = [](Complex z) {
            return (std::log(std::abs(z - Complex(3, 0.5)) / std::abs(z - Complex(3, -0.5))) + z.imag()) / (2 * pi);
        };
        const Curve path = tracerPaths(scene, run, {{3.3, 0.4}}).front();
        for (const double time : {1.0, 12.3, 30.0})
            CHECK_NEAR(height(motion.at(time).place(placeOn(path, time, 0))), height({3.3, 0.4}), 1e-5);
        const std::vector<Polyline> lines =
            streamlinesInFrame(scene.system, stateOf(run.orbits[0].modified.mesh.at(20)), motion.at(10), {1, 5, -2, 2});
        QVERIFY(lines.size() >= 20);
        for (const Polyline& line : lines)
            CHECK_NEAR(height({line.front()[0], line.front()[1]}),
                       height({line[line.size() / 2][0], line[line.size() / 2][1]}), 1e-3);
    }
};

QTEST_APPLESS_MAIN(MovingFrameTest)
#include "moving_frame_test.moc"
