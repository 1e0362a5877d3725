#include "core/accuracy/convergence.h"
#include "core/accuracy/cost.h"
#include "core/integrators/stepper.h"
#include "core/maps/stability_map.h"
#include "core/scene/method_names.h"
#include "core/simulation/field.h"
#include "tests/core/derivation/read_back.h"
#include "tests/core/integrators/method_scenes.h"

using namespace parasol;
using namespace parasol::test;

namespace {

Method methodFor(double theta, Variant variant) {
    return withVariant(blendOf(theta), variant);
}

} // namespace

class VariantsTest : public QObject {
    Q_OBJECT

private slots:
    void aBlendIsAnExactFraction() {
        QVERIFY(blendOf(0) == Method(Rule::Midpoint) && blendOf(1) == Method(Rule::Trapezoidal));
        QVERIFY(blendOf(1.0 / 3) == simpson());
        QVERIFY(spreadOf(blendOf(0.6)) == Fraction(3, 5));
        QVERIFY(spreadOf(blendOf(5.0 / 7)) == Fraction(5, 7));
        QVERIFY(spreadOf(blendOf(0.123456789)) == Fraction(123456789, 1000000000));
        Random random(1);
        for (int i = 0; i < 200; ++i) {
            const double theta = std::sqrt(random.between(0.01, 1));
            QVERIFY(spreadOf(blendOf(theta)).value() == theta);
        }
        QVERIFY(blendOf(1e-300) == Method(Rule::Midpoint));
    }

    void simpsonIsMilnesMethodOnALinearSystem() {
        const double h = 0.3;
        const Scene scene{.system = separable("p^2/2", "q^2/2"), .orbits = {{1, 0}}, .h = h, .duration = 3};
        const Track z = orbitFor(with(scene, {simpson()})).discrete;
        for (std::size_t j = 2; j < z.endStep(); ++j)
            CHECK_NEAR(z.at(j)[0] - z.at(j - 2)[0], h / 3 * (z.at(j)[1] + 4 * z.at(j - 1)[1] + z.at(j - 2)[1]), 1e-15);
    }

    void correctingCancelsTheTermOfOrderTwo() {
        std::vector<Scene> all = scenes();
        all.push_back(ringOf(10));
        for (const Scene& scene : all)
            for (const Method& rule : {blendOf(0), blendOf(0.6), blendOf(1), thirds()}) {
                const State& q = scene.orbits[0];
                const FieldTerms terms = principalField(scene.system, withVariant(rule, Variant::Corrected), 2, q);
                CHECK_NEAR(terms.f[1], State(q.size()), 1e-13);
                CHECK_NEAR(terms.energy[1], 0, 1e-13);
                QVERIFY(largestSize(principalField(scene.system, rule, 2, q).f[1]) > 1e-4);
            }
    }

    /// There the rotations that solve with A_skew meet two zeros.
    void correctingWorksWhereEntriesOfTheSkewMatrixVanish() {
        const SystemDefinition system =
            custom({"x", "y", "u", "v"}, {"u - y^2/2", "v", "0", "0"}, "(u^2 + v^2 + x^2 + y^2)/2 + x*y^2 + x^4");
        const SystemDefinition swapped =
            custom({"x", "y", "u", "v"}, {"v - y^2/2 + u^2/2", "u", "0", "0"}, system.hamiltonian);
        for (const SystemDefinition& each : {system, swapped}) {
            const Method method = methodFor(0.5, Variant::Corrected);
            CHECK_NEAR(principalField(each, method, 2, {0.5, 0, 0, 0.3}).f[1], State(4), 1e-13);
            const Scene scene{
                .system = each, .orbits = {{0.5, 0, 0, 0.3}}, .h = 0.1, .duration = 1, .start = Start::Exact};
            CHECK_NEAR(orderOfError(with(scene, {method})), 4, 0.05);
        }
    }

    void correctedMethodsAndProjectedSimpsonHaveOrderFour() {
        for (const Scene& scene : scenes()) {
            for (const double theta : {0.0, 0.6, 1.0})
                CHECK_NEAR(orderOfError(with(scene, {methodFor(theta, Variant::Corrected)})), 4, 0.05);
            CHECK_NEAR(orderOfError(with(scene, {withVariant(simpson(), Variant::Projected)})), 4, 0.05);
            CHECK_NEAR(orderOfError(with(scene, {methodFor(1, Variant::Projected)})), 2, 0.05);
        }
    }

    void aProjectedStepRunBackwardsReturnsToItsStart() {
        std::vector<Scene> all = scenes();
        all.push_back(ringOf(40));
        for (const Scene& scene : all)
            for (const double theta : {0.0, 0.4, 1.0}) {
                Stepper stepper(schemeOf(System(scene.system), methodFor(theta, Variant::Projected)));
                State there;
                State back;
                QCOMPARE(stepper.step(scene.orbits[0], scene.h, there), Status::Running);
                QCOMPARE(stepper.step(there, -scene.h, back), Status::Running);
                QVERIFY(distanceBetween(there, back) > 0.01);
                CHECK_NEAR(back, scene.orbits[0], 1e-14);
            }
    }

    /// One close pair defeats the iteration with A_skew, and a Jacobian would take an evaluation for each unknown.
    void aStiffStepOfManyVorticesFormsNoJacobian() {
        Scene scene = ringOf(100);
        scene.orbits[0][2] = scene.orbits[0][0] + 0.102;
        scene.orbits[0][3] = scene.orbits[0][1];
        const Method method = methodFor(0, Variant::Projected);
        const System system(scene.system);
        Stepper stepper(schemeOf(system, method));
        State b;
        QCOMPARE(stepper.step(scene.orbits[0], 0.1, b), Status::Running);
        QVERIFY2(stepper.evaluations() < 200, qPrintable(QString::number(stepper.evaluations())));
        // With a linear α, the projected midpoint rule is the one-step implicit midpoint rule.
        const State middle = plusScaled(weighted(0.5, b), 0.5, scene.orbits[0]);
        CHECK_NEAR(b, plusScaled(scene.orbits[0], 0.1, system.field(middle)), 1e-13);
    }

    void eachVariantFollowsItsModifiedEquation() {
        for (Scene scene : {scenes()[0], scenes()[1], scenes()[3]}) {
            scene.order = 4;
            scene.h *= 2;
            scene.duration *= 4;
            const Convergence found =
                studyConvergence(with(scene, {methodFor(0.6, Variant::Corrected), methodFor(0.6, Variant::Projected)}));
            const State expected{4, 4, 6, 2, 4, 6};
            QCOMPARE(found.lines.size(), expected.size());
            for (std::size_t i = 0; i < expected.size(); ++i)
                CHECK_NEAR(found.lines[i].slope.value_or(0), expected[i], 0.05);
        }
    }

    void theProjectedMidpointRuleHasTheOscillatorsFrequencyToOrderSixteen() {
        const FieldTerms terms =
            principalField(separable("p^2/2", "q^2/2"), methodFor(0, Variant::Projected), 16, {0, 1});
        QVERIFY(terms.energy.empty());
        // The series of 2 atan(h/2)/h.
        for (int k = 0; k <= 8; ++k)
            CHECK_NEAR(terms.f[k][0] * (2 * k + 1) * std::pow(-4, k), 1, 1e-11);
    }

    void theDerivationOfACorrectedBlendAgreesWithTheSeries() {
        for (const Scene& scene : {scenes()[0], scenes()[1]}) {
            const Method method = methodFor(0.6, Variant::Corrected);
            const State& q = scene.orbits[0];
            const ReadBack derived({scene.system, method, 4}, q);
            const FieldTerms terms = principalField(scene.system, method, 4, q);
            CHECK_NEAR(derived.field(2), State(2), 1e-13);
            CHECK_NEAR(derived.field(4), terms.f[2], 1e-12);
            CHECK_NEAR(derived.energy(4), terms.energy[2], 1e-12);
        }
        const Method method = methodFor(1, Variant::Corrected);
        const ReadBack doubled({{}, method, 2, true}, {0.7, 0.4, 0.1, -0.2});
        const FieldTerms full = fullField({}, method, 2, {0.7, 0.4}, {0.1, -0.2});
        CHECK_NEAR(doubled.field(2), joined(full.f[1], full.g[1]), 1e-13);
        QCOMPARE(equationsOf(doubled.derivation, "correction")[1].right.plain, "sin(q)/4");
    }

    void theFilterShrinksAParasiteByOneLessNuInEachStep() {
        Method method = methodFor(1, Variant::Filtered);
        method.filter.nu = 0.3;
        const Scene scene{.orbits = {{0, 0}}, .h = 1e-4, .duration = 2e-3, .kick = {1e-3, 0}};
        const Track parasite = orbitFor(with(scene, {method}), {.parasite = true}).parasite;
        CHECK_NEAR(parasite.at(9)[0] / parasite.at(8)[0], 0.7, 1e-5);
    }

    void theMeasuredMapOnLanesIsThatOfSingleRuns() {
        for (Scene scene : scenes())
            for (const Variant variant : {Variant::Plain, Variant::Corrected, Variant::Projected, Variant::Filtered}) {
                scene.duration = 12 * scene.h;
                scene.start = variant == Variant::Corrected ? Start::Legendre : Start::Exact;
                const double own = scene.orbits[0][0];
                const MapRequest request{.kind = MapKind::Measured,
                                         .x = {variableNames(scene.system)[0], own, own + 0.1, 2},
                                         .y = {"blend", 0, 1, 3},
                                         .method = methodFor(0, variant)};
                const State values = computeMap(scene, request).values;
                CHECK_NEAR(values, computeMap(scene, request, {}, {std::nullopt}).values, 1e-12);
                const Orbit orbit = orbitFor(with(scene, {methodFor(0.5, variant)}), {false, false, false, true});
                CHECK_NEAR(values[2], largestValue(orbit.parasite), 1e-12);
            }
    }

    void aSystemKeepsItsOwnNameBlend() {
        const Scene scene{.system = separable("p^2/2", "blend*cos(q)", {{"blend", 1}})};
        const MapRequest request{MapKind::Local, Rule::Trapezoidal, {"blend", 4, 9, 2}, {"q", 0, 0, 1}};
        CHECK_NEAR(computeMap(scene, request).values, (State{2, 3}), 1e-14);
        CHECK_CONTAINS(refusalOf([&] { computeMap({}, request); }), "from 0, the midpoint rule");
    }

    void whatAVariantLacksIsEmptyOrExplained() {
        for (const Variant variant : {Variant::Projected, Variant::Filtered}) {
            const Method method = methodFor(1, variant);
            const Simulation run = simulate(with(scenes()[0], {method}), {true, true, true, true, true, true});
            const Orbit& orbit = run.runs[0].orbits[0];
            QVERIFY(orbit.full.mesh.rows.empty() && orbit.localRate.rows.empty() && failuresOf(run).empty());
            QCOMPARE(orbit.energy.rows.width(), 1U);
            CHECK_CONTAINS(refusalOf([&] { fullField({}, method, 2, {1, 0}, {0, 0}); }), "has no full system: ");
            CHECK_CONTAINS(refusalOf([&] { derive({{}, method}); }), "has no modified Lagrangian: ");
            const MapRequest request{.x = {"q"}, .y = {"p"}, .method = method};
            CHECK_CONTAINS(refusalOf([&] { computeMap({}, request); }), "has no local map: ");
        }
    }

    void aMethodsOwnSettingsActAsTheScenes() {
        Method own(Rule::Trapezoidal);
        own.h = 0.15;
        own.start = Start::Euler;
        own.order = 4;
        const Scene scene = with(scenes()[0], {Rule::Trapezoidal, own, own});
        const Orbit alone = orbitFor(withOnly(scene, own));
        for (const std::size_t index : {1U, 2U}) {
            const Orbit listed = simulate(scene).runs[index].orbits[0];
            QCOMPARE(listed.discrete.endStep(), 14U);
            QCOMPARE(largestDistance(alone.discrete, listed.discrete), 0.0);
            QCOMPARE(largestDistance(alone.exact.mesh, listed.exact.mesh), 0.0);
            QCOMPARE(largestDistance(alone.modified.mesh, listed.modified.mesh), 0.0);
        }
        QCOMPARE(studyConvergence(scene).lines.size(), 8U);
    }

    void titlesNameOnlyWhatDiffers() {
        using Texts = std::vector<std::string>;
        Method halved(Rule::Trapezoidal);
        halved.h = 0.05;
        const Method projected = methodFor(1, Variant::Projected);
        QCOMPARE(methodTitles({}), (Texts{"midpoint", "trapezoidal"}));
        QCOMPARE(methodTitles(with({}, {Rule::Trapezoidal, halved})), (Texts{"h = 0.1", "h = 0.05"}));
        QCOMPARE(sharedTitle(with({}, {Rule::Trapezoidal, halved})), "trapezoidal");
        QCOMPARE(methodTitles(with({}, {Rule::Trapezoidal, projected})), (Texts{"plain", "projected"}));
        QCOMPARE(methodTitles(with({}, {blendOf(0.6), projected})), (Texts{"θ = 0.6", "projected trapezoidal"}));
        QCOMPARE(methodTitles(with({}, {halved, halved})), (Texts{"trapezoidal (1)", "trapezoidal (2)"}));
        QCOMPARE(methodPhrases(with({}, {projected, halved}))[1], "the trapezoidal rule (h = 0.05)");
    }

    void theCostCountsEvaluationsAndFallsWithTheOrder() {
        const Cost cost = studyCost(with(scenes()[0], {Rule::Trapezoidal, withVariant(simpson(), Variant::Projected)}));
        QVERIFY(cost.finished);
        // The explicit rule takes one for each step but the first, which is given.
        QCOMPARE(cost.lines[0].points[0].evaluations, 9U);
        QCOMPARE(cost.lines[0].points[8].evaluations, 159U);
        // A guess, and a whole number of Newton steps: three nodes, each with a Jacobian in four unknowns.
        QCOMPARE((cost.lines[1].points[0].evaluations - 10) % 15, 0U);
        for (const std::size_t index : {0U, 1U}) {
            const std::vector<CostPoint>& points = cost.lines[index].points;
            CHECK_NEAR(std::log2(points[6].error.value_or(0) / points[8].error.value_or(0)), index == 0 ? 2 : 4, 0.02);
        }
    }
};

QTEST_APPLESS_MAIN(VariantsTest)
#include "variants_test.moc"
