#include "core/maps/stability_map.h"
#include "core/sections/section.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

Scene sceneOf(SystemDefinition system, const State& start, const Method& method, double h, double duration) {
    Scene scene{.system = std::move(system), .orbits = {start}, .h = h, .duration = duration};
    setMethods(scene, {method});
    return scene;
}

Method variantOf(Method method, Variant variant) {
    method.variant = variant;
    return method;
}

QString whyStepsStop(const Scene& scene) {
    const Simulation simulation = simulate(scene, {.modified = false});
    const Orbit& orbit = simulation.runs[0].orbits[0];
    return orbit.discrete.outcome.failed() ? QString::fromStdString(whyDiscreteStopped(simulation, orbit)) : "";
}

SystemDefinition spin(double field) {
    return custom({"x", "y"}, {"2y/(1+x^2+y^2)", "-2x/(1+x^2+y^2)"},
                  "-b*(1-x^2-y^2)/(1+x^2+y^2) - (2x/(1+x^2+y^2))^2/2", {{"b", field}});
}

/// The first term of α has a removable singularity at cos θ = 0.
Scene cancellation(double duration) {
    return sceneOf(
        custom({"theta", "r"}, {"(r*cos(theta) - log(1 + r*cos(theta)))/cos(theta)^2", "0"}, "r^2/(2*sqrt(2))"),
        {0, 0.2}, Rule::Midpoint, 0.2, duration);
}

} // namespace

/// A step is the method's own or there is none, and a run that stops names the real cause.
class RunFailureTest : public QObject {
    Q_OBJECT

private slots:
    void aRunStopsWhereOnlyADistantRootIsLeft() {
        const Method method = variantOf(blendOf(0.6), Variant::Projected);
        const Scene scene = sceneOf(separable("p^2/2 + 0.3p^4", "q^2/2 + 0.47q^4"), {-0.18, 1.13}, method, 0.4, 8);
        const Track points = orbitFor(scene).discrete;
        QCOMPARE(points.outcome.status, Status::NoConvergence);
        QCOMPARE(points.endStep(), 5U);
        CHECK_CONTAINS(whyStepsStop(scene), "try a smaller h");

        const MapRequest request{
            .kind = MapKind::Measured, .x = {"q", -0.18, 0.5, 8}, .y = {"p", 1.13, 0.5, 8}, .method = method};
        const State lanes = computeMap(scene, request).values;
        const State alone = computeMap(scene, request, {}, {.lanes = {}}).values;
        QVERIFY(std::isnan(lanes.front()) && std::isfinite(lanes.back()));
        for (std::size_t i = 0; i < lanes.size(); ++i)
            QVERIFY(std::isnan(lanes[i]) ? std::isnan(alone[i]) : std::abs(lanes[i] - alone[i]) < 1e-6);
    }

    void theStepIsTheRootThatContinuesFromASmallOne() {
        // Newton's method alone goes to another root, (6.35, 4.77), from which the points run away.
        const Track points = orbitFor(sceneOf(spin(1), {3, 0}, Rule::Trapezoidal, 0.35, 14)).discrete;
        CHECK_NEAR(points.at(6), (State{0.5045687248213, -1.8993793802077}), 1e-9);
        QCOMPARE(points.outcome.status, Status::Complete);
    }

    void aTinySceneIsItsOrdinaryTwin() {
        const SystemDefinition oscillator = separable("p^2/2", "q^2/2");
        CHECK_NEAR(1e160 * orbitFor(sceneOf(oscillator, {0, 1e-160}, Rule::Midpoint, 0.2, 14)).discrete.at(70)[0],
                   0.98289737, 1e-8);
        const SystemDefinition coupled =
            custom({"x", "y", "u", "v"}, {"u + 0.3y", "v", "0.2v", "0"}, "(x^2 + 2y^2 + u^2 + v^2)/2 + x*y/3");
        for (const auto& [system, start] : {std::pair(oscillator, State{0.3, 1}), {coupled, {0.3, 1, -0.5, 0.4}}})
            for (const Variant variant : {Variant::Plain, Variant::Corrected, Variant::Projected, Variant::Filtered}) {
                const Method method = variantOf(blendOf(0.3), variant);
                const Orbit twin = orbitFor(sceneOf(system, start, method, 0.2, 6), {.parasite = true});
                for (const double scale : {1e-160, 1e-250, 1e140}) {
                    const Orbit orbit =
                        orbitFor(sceneOf(system, weighted(scale, start), method, 0.2, 6), {.parasite = true});
                    const auto enlarged = [scale](std::span<const double> row) {
                        return plusScaled(State(row.size()), 1 / scale, stateOf(row));
                    };
                    CHECK_NEAR(enlarged(orbit.discrete.at(30)), twin.discrete.at(30), 1e-10);
                    CHECK_NEAR(enlarged(orbit.modified.mesh.at(30)), twin.modified.mesh.at(30), 1e-10);
                    CHECK_NEAR(enlarged(orbit.parasite.at(20)), twin.parasite.at(20), 1e-11);
                }
            }
    }

    void aTinyOrbitIsRightBesideOrdinaryOnesAndInAMap() {
        Scene scene = sceneOf(separable("p^2/2", "q^2/2"), {0, 1e-160}, Rule::Midpoint, 0.2, 14);
        const auto mapAt = [&scene](double scale) {
            return computeMap(
                       scene,
                       {MapKind::Measured, Rule::Midpoint, {"q", scale, 2 * scale, 2}, {"p", scale, 2 * scale, 2}})
                .values;
        };
        CHECK_NEAR(plusScaled(State(4), 1e160, mapAt(1e-160)), mapAt(1), 1e-12);
        scene.orbits.insert(scene.orbits.end(), {{1, 0}, {0, 1}});
        const Orbit orbit = orbitFor(scene);
        CHECK_NEAR(1e160 * orbit.discrete.at(70)[0], 0.98289737, 1e-8);
        CHECK_NEAR(1e160 * orbit.exact.mesh.at(70)[0], std::sin(14.0), 1e-10);
    }

    void aStepPassesWhereAFormulaIsNoisy() {
        const Track points = orbitFor(cancellation(40), {.modified = false}).discrete;
        CHECK_NEAR(points.at(36), (State{4.78918, 0.199979}), 1e-6);
        QCOMPARE(points.outcome.status, Status::Complete);
    }

    void aCurveThatNoiseStopsSaysSo() {
        const std::vector<Failure> failures = failuresOf(simulate(cancellation(8)));
        QCOMPARE(failures.size(), 1U);
        CHECK_CONTAINS(failures[0].message, "loses its digits there");
        QVERIFY(!asText(failures[0].message.c_str()).contains("smaller h"));

        // The midpoint of the second step is 1e-6 from the removable singularity.
        const QString steps =
            whyStepsStop(sceneOf(custom({"q", "p"}, {"p + (exp(p*q) - 1 - p*q)/q^2/1000", "0"}, "p + p^2/2000"),
                                 {-0.15 + 1e-6, 0.7}, Rule::Midpoint, 0.1, 1));
        CHECK_CONTAINS(steps, "loses its digits there");
        QVERIFY(!steps.contains("smaller h"));
    }

    void aParasiteThatGrewFirstIsNamed() {
        for (const Scene& scene : {sceneOf(spin(0.5), {1.2, 0}, Rule::Midpoint, 0.1, 300),
                                   sceneOf(lotkaVolterra(), {1, 1}, Rule::Trapezoidal, 0.1, 100),
                                   sceneOf(separable("p^2/2", "q^2/2 - q^3/3"), {0.95, 0}, blendOf(0.8), 0.3, 100)}) {
            const QString message = whyStepsStop(scene);
            CHECK_CONTAINS(message, "a parasite had grown");
            QVERIFY(!message.contains("smaller h"));
            // The advice works.
            const Method projected = variantOf(methodsOf(scene).front(), Variant::Projected);
            QCOMPARE(whyStepsStop(sceneOf(scene.system, scene.orbits[0], projected, scene.h, scene.duration)), "");
        }
    }

    void aSectionNamesTheParasiteToo() {
        const Scene scene =
            sceneOf(custom({"x", "y", "u", "v"}, {"u", "v", "0", "0"}, "(u^2 + v^2 + x^2 + y^2)/2 - y^3/3"),
                    {0.1, 0.95, 0, 0}, blendOf(0.8), 0.3, 60);
        CHECK_CONTAINS(failuresOf(studySection(scene, {})).at(0).message, "a parasite had grown");
    }

    void aRunawayIsCalledOne() {
        const QString unstable = whyStepsStop(sceneOf(separable("p^2/2", "q^2/2"), {1, 0}, Rule::Trapezoidal, 3, 3000));
        CHECK_CONTAINS(unstable, "runaway");
        QVERIFY(!unstable.contains("parasite"));
        // What ends the run far from the orbit is not its cause.
        const QString far =
            whyStepsStop(sceneOf(separable("p^2/2", "q^2/2 + sqrt(1e6 - q^2)"), {1, 0}, Rule::Trapezoidal, 3, 300));
        CHECK_CONTAINS(far, "runaway");
        QVERIFY(!far.contains("domain"));
    }
};

QTEST_APPLESS_MAIN(RunFailureTest)
#include "run_failure_test.moc"
