#include "core/accuracy/convergence.h"
#include "core/accuracy/cost.h"
#include "core/integrators/stepper.h"
#include "core/maps/stability_map.h"
#include "core/scene/validation.h"
#include "core/simulation/field.h"
#include "tests/core/integrators/method_scenes.h"

using namespace parasol;
using namespace parasol::test;

namespace {

struct Known {
    Method method;
    int order;
};

std::vector<Known> rungeKuttaMethods() {
    return {{named("explicit-euler"), 1},
            {named("implicit-euler"), 1},
            {named("heun"), 2},
            {named("rk4"), 4},
            {named("implicit-midpoint"), 2},
            {named("gauss4"), 4},
            {named("gauss6"), 6},
            // Radau IIA is implicit and not symmetric.
            {methodOf(Tableau{{typed({"5/12", "-1/12"}), {0.75, 0.25}}, {0.75, 0.25}}), 3}};
}

std::vector<Known> staggeredMethods() {
    return {{named("symplectic-euler"), 1},
            {named("verlet"), 2},
            {withVariant(Rule::Midpoint, Variant::Staggered), 2},
            {withVariant(gaussQuadrature(), Variant::Staggered), 2}};
}

/// Those of scenes() whose variables split into positions and momenta, and more of that kind.
std::vector<Scene> splitScenes() {
    const SystemDefinition inAField =
        custom({"x", "y", "px", "py"}, {"px - y + x", "py + x", "0", "0"}, "(px^2 + py^2)/2 + x^4 + y^2");
    return {scenes()[0],
            scenes()[1],
            scenes()[3],
            {.system = magneticSystem(), .orbits = {{0.3, -0.2, 0.1, 0.4}}, .h = 0.1, .duration = 1},
            {.system = inAField, .orbits = {{0.3, -0.2, 0.1, 0.4}}, .h = 0.1, .duration = 1}};
}

/// Each method with each scene that it can take.
std::vector<std::pair<Scene, int>> allCases() {
    std::vector<std::pair<Scene, int>> cases;
    for (const auto& [methods, where] :
         {std::pair(rungeKuttaMethods(), scenes()), std::pair(staggeredMethods(), splitScenes())})
        for (const Known& known : methods)
            for (const Scene& scene : where)
                cases.emplace_back(with(scene, {known.method}), known.order);
    return cases;
}

State stepOf(const Scene& scene, const State& from) {
    State to;
    return Stepper(schemeOf(System(scene.system), methodsOf(scene)[0])).step(from, scene.h, to) == Status::Running
               ? to
               : State();
}

/// The largest entry of Φ′ᵀ A_skew(Φ) Φ′ − A_skew, with Φ′ from differences of order four.
double changeOfForm(const Scene& scene) {
    const System system(scene.system);
    const State& z = scene.orbits[0];
    std::vector<State> units;
    std::vector<State> columns;
    for (std::size_t i = 0; i < z.size(); ++i) {
        State& unit = units.emplace_back(z.size());
        unit[i] = 1;
        const auto change = [&](double by) {
            return plusScaled(stepOf(scene, plusScaled(z, by, unit)), -1.0, stepOf(scene, plusScaled(z, -by, unit)));
        };
        columns.push_back(plusScaled(weighted(8 / 12e-3, change(1e-3)), -1 / 12e-3, change(2e-3)));
    }
    double largest = 0;
    for (std::size_t i = 0; i < z.size(); ++i)
        for (std::size_t j = 0; j < i; ++j)
            largest = std::max(largest, std::abs(dot(columns[i], system.timesSkew(stepOf(scene, z), columns[j])) -
                                                 dot(units[i], system.timesSkew(z, units[j]))));
    return largest;
}

} // namespace

class OneStepTest : public QObject {
    Q_OBJECT

private slots:
    void theOrderConditionsGiveEachTableauItsOrder() {
        for (const auto& [method, order] : rungeKuttaMethods())
            QCOMPARE(orderOf(method.tableau.value()), order);
        // This one integrates squares exactly, and fails only the other condition of order 3.
        QCOMPARE(orderOf(Tableau{{{0, 0}, typed({"2/3", "0"})}, {0.25, 0.75}}), 2);
        CHECK_CONTAINS(summaryOf(named("gauss4")), "order 4, one-step, implicit, 2 stages, symplectic");
        CHECK_CONTAINS(summaryOf(named("heun")), "order 2, one-step, explicit, 2 stages, not symplectic");
    }

    void eachMethodHasItsOrder() {
        for (auto [scene, order] : allCases()) {
            // The error of order 6 would soon be below that of the exact curve.
            scene.h *= order == 6 ? 8 : order >= 3 ? 1 : 0.25;
            scene.duration *= order == 6 ? 2 : 1;
            QVERIFY2(std::abs(orderOfError(scene) - order) < 0.1, phraseFor(methodsOf(scene)[0]).c_str());
        }
    }

    void verletKicksDriftsAndKicks() {
        const double half = 0.4 - 0.15 * std::sin(0.7);
        const double q = 0.7 + 0.3 * half;
        const Scene scene{.h = 0.3};
        CHECK_NEAR(stepOf(with(scene, {named("verlet")}), {0.7, 0.4}), (State{q, half - 0.15 * std::sin(q)}), 1e-15);
        const double whole = 0.4 - 0.3 * std::sin(0.7);
        CHECK_NEAR(stepOf(with(scene, {named("symplectic-euler")}), {0.7, 0.4}), (State{0.7 + 0.3 * whole, whole}),
                   1e-15);
        CHECK_NEAR(stepOf(with(scene, {withVariant(Rule::Midpoint, Variant::Staggered)}), {0.7, 0.4}),
                   stepOf(with(scene, {named("implicit-midpoint")}), {0.7, 0.4}), 1e-15);
    }

    void explicitMethodsCostTheirStages() {
        const Cost cost = studyCost(with(scenes()[0], {named("explicit-euler"), named("verlet"), named("rk4")}));
        QCOMPARE(cost.lines[0].points[0].evaluations, 10U);
        QCOMPARE(cost.lines[1].points[0].evaluations, 20U);
        QCOMPARE(cost.lines[2].points[0].evaluations, 40U);
    }

    void theModifiedTermsHaveTheirClosedForms() {
        const SystemDefinition system = separable("p^2/2", "q^4/4 + q");
        const double q = 0.7;
        const double p = 0.4;
        const double slope = q * q * q + 1;
        const double bend = 3 * q * q;
        const auto termsOf = [&](const char* name) { return principalField(system, named(name), 3, {q, p}); };
        CHECK_NEAR(termsOf("explicit-euler").f.at(1), (State{slope / 2, bend * p / 2}), 1e-15);
        QVERIFY(termsOf("explicit-euler").energy.empty());
        CHECK_NEAR(termsOf("symplectic-euler").energy.at(1), -p * slope / 2, 1e-15);
        CHECK_NEAR(termsOf("symplectic-euler").energy.at(2), (bend * p * p + slope * slope) / 12, 1e-15);
        CHECK_NEAR(slice(termsOf("verlet").energy, 1, 3), (State{0, bend * p * p / 12 - slope * slope / 24, 0}), 1e-15);
        CHECK_NEAR(termsOf("implicit-midpoint").energy.at(2), -(bend * p * p + slope * slope) / 24, 1e-15);
        QCOMPARE(termsOf("verlet").powers, (std::vector{0, 1, 2, 3}));
        QVERIFY(principalField(lotkaVolterra(), named("gauss4"), 4, {1, 1}).energy.empty());
    }

    /// On q̇ = p, ṗ = −q Euler's step multiplies by 1 + ih, so the modified rate is log(1 + ih)/h.
    void eulersModifiedEquationIsALogarithmToOrder16() {
        const FieldTerms terms = principalField(separable("p^2/2", "q^2/2"), named("explicit-euler"), 16, {1, 0});
        for (int n = 0; n <= 16; ++n) {
            const std::complex<double> term = -std::pow(std::complex(0.0, -1.0), n + 1) / (n + 1.0);
            CHECK_NEAR(terms.f.at(n), (State{term.real(), -term.imag()}), 1e-12);
        }
    }

    void thePointsFollowTheModifiedEquation() {
        for (auto [scene, order] : allCases()) {
            scene.order = std::max(order, 3);
            scene.h *= order >= 4 ? 2 : 0.5;
            scene.duration = scene.h;
            const auto defect = [](const Scene& own) {
                const Orbit orbit = orbitFor(own, {.exact = false});
                return largestDistance(orbit.discrete, orbit.modified.mesh);
            };
            Scene finer = scene;
            finer.h = finer.duration = scene.h / 2;
            // One step has an error of at least order k + 2.
            QVERIFY2(defect(finer) < 1e-14 || std::log2(defect(scene) / defect(finer)) > scene.order + 1.7,
                     phraseFor(methodsOf(scene)[0]).c_str());
        }
    }

    void convergenceCountsOddOrders() {
        Scene scene = with(scenes()[0], {named("symplectic-euler")});
        scene.order = 3;
        const Convergence found = studyConvergence(scene);
        QCOMPARE(found.lines.size(), 4U);
        for (const ConvergenceLine& line : found.lines)
            CHECK_NEAR(line.slope.value_or(0), line.order + 1, 0.05);
        Scene even = scene;
        even.order = 2;
        QVERIFY(!sameMathematics(scene, even));
    }

    void theSymplecticMethodsKeepTheFormAndTheirEnergy() {
        for (const auto& [scene, order] : allCases()) {
            const Method method = methodsOf(scene)[0];
            const State& z = scene.orbits[0];
            const FieldTerms terms = principalField(scene.system, method, 6, z);
            const bool symplectic = !terms.energy.empty();
            QCOMPARE(symplectic,
                     !method.tableau || (isSymplectic(*method.tableau) && System(scene.system).hasLinearAlpha()));
            QVERIFY2(symplectic ? changeOfForm(scene) < 1e-10 : order > 2 || changeOfForm(scene) > 1e-7,
                     phraseFor(method).c_str());
            if (!symplectic)
                continue;
            // The form is kept, so A_skew fₙ = ∇Eₙ for each n.
            const State direction = Random(3).point(z.size(), -1, 1);
            const auto change = [&, &system = scene.system](double by) {
                return plusScaled(principalField(system, method, 6, plusScaled(z, by, direction)).energy, -1.0,
                                  principalField(system, method, 6, plusScaled(z, -by, direction)).energy);
            };
            const State slopes = plusScaled(weighted(8 / 12e-3, change(1e-3)), -1 / 12e-3, change(2e-3));
            for (std::size_t n = 0; n <= 6; ++n)
                CHECK_NEAR(slopes[n], dot(direction, System(scene.system).timesSkew(z, terms.f[n])), 1e-8);
        }
    }

    void theLanesAgreeWithSinglePoints() {
        for (auto [scene, order] : allCases()) {
            const std::vector<std::string> names = mapAxisNames(scene.system);
            const double first = scene.orbits[0][0];
            scene.duration = 12 * scene.h;
            const MapRequest request{.kind = MapKind::Measured,
                                     .x = {names[0], first, first + 0.2, 3},
                                     .y = {"h", scene.h / 2, scene.h, 2},
                                     .method = methodsOf(scene)[0]};
            const std::vector<double> alone = computeMap(scene, request, {}, {std::nullopt, 1}).values;
            QVERIFY(allFinite(alone) && largestSize(alone) > 1e-13);
            CHECK_NEAR(computeMap(scene, request).values, alone, 1e-14);
        }
    }

    void aChangeOfUnitsChangesNoStep() {
        const SystemDefinition huge = custom({"u", "v"}, {"log(v/1e12)/u", "0"}, "log(u) + 2*log(v) - u*1e9 - v/1e12");
        for (const Method& method : {named("gauss4"), named("symplectic-euler"), named("verlet")}) {
            const Track plain = orbitFor(with(scenes()[1], {method})).discrete;
            const Track scaled =
                orbitFor(with({.system = huge, .orbits = {{1.5e-9, 1.4e12}}, .h = 0.1, .duration = 1}, {method}))
                    .discrete;
            QCOMPARE(scaled.outcome.status, Status::Complete);
            CHECK_NEAR((State{scaled.at(10)[0] * 1e9, scaled.at(10)[1] / 1e12}), plain.at(10), 1e-13);
        }
    }

    /// One close pair defeats the iteration with A_skew, and a Jacobian would take an evaluation for each unknown.
    void implicitStepsOfManyVorticesFormNoJacobian() {
        // Each has a distance at which its step still has a solution.
        for (const auto& [name, distance] :
             {std::pair("implicit-euler", 0.15), std::pair("gauss4", 0.08), std::pair("verlet", 0.12)}) {
            Scene scene = ringOf(300);
            scene.orbits[0][2] = scene.orbits[0][0] + distance;
            scene.orbits[0][3] = scene.orbits[0][1];
            Stepper stepper(schemeOf(System(scene.system), named(name)));
            State next;
            QVERIFY2(stepper.step(scene.orbits[0], 0.1, next) == Status::Running, name);
            QVERIFY2(stepper.evaluations() < 300, qPrintable(QString::number(stepper.evaluations())));
        }
    }

    void aRunThatFailsSaysWhy() {
        const Scene wall{.system = separable("p^2/2", "sqrt(q)"), .orbits = {{1, -2}}, .h = 0.1, .duration = 3};
        QCOMPARE(orbitFor(with(wall, {named("rk4")})).discrete.outcome.status, Status::OutOfDomain);
        const Scene escape{.system = separable("p^2/2", "-q^4"), .orbits = {{1, 1}}, .h = 0.1, .duration = 9};
        QCOMPARE(orbitFor(with(escape, {named("verlet")})).discrete.outcome.status, Status::Overflow);
        QCOMPARE(orbitFor(with(escape, {named("implicit-euler")})).discrete.outcome.status, Status::NoConvergence);
    }

    void whatCannotBeHadIsRefusedWithItsReason() {
        CHECK_CONTAINS(refusalOf([] { validate(with(scenes()[2], {named("verlet")})); }),
                       "α must be 0 for exactly half");
        CHECK_CONTAINS(refusalOf([] {
                           fullField({}, named("rk4"), 2, {1, 0}, {0, 0});
                       }),
                       "the RK4 method has no full system: it is a one-step method");
        CHECK_CONTAINS(refusalOf([] {
                           computeMap(scenes()[0], {.kind = MapKind::Measured,
                                                    .x = {"q", 0, 1, 2},
                                                    .y = {"blend", 0, 1, 2},
                                                    .method = named("verlet")});
                       }),
                       "has no blend θ");
    }

    void aTypedQuadratureTakesEveryVariant() {
        const Method simpsonTyped = methodOf(TypedQuadrature{{0, 0.5, 1}, typed({"1/6", "2/3", "1/6"})});
        for (std::size_t variant = 0; variant < variants().size(); ++variant) {
            const auto orbitOf = [&](const Method& rule) {
                return orbitFor(with(scenes()[1], {withVariant(rule, Variant(variant))}));
            };
            CHECK_NEAR(orbitOf(simpsonTyped).discrete.at(10), orbitOf(simpson()).discrete.at(10), 1e-13);
            CHECK_NEAR(orbitOf(simpsonTyped).modified.mesh.at(10), orbitOf(simpson()).modified.mesh.at(10), 1e-12);
        }
        QVERIFY(spreadOf(gaussQuadrature()) == Fraction(1, 3));
        for (const Variant variant : {Variant::Corrected, Variant::Projected})
            CHECK_NEAR(orderOfError(with(scenes()[1], {withVariant(gaussQuadrature(), variant)})), 4, 0.05);
    }
};

QTEST_GUILESS_MAIN(OneStepTest)
#include "one_step_test.moc"
