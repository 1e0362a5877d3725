#include "core/accuracy/convergence.h"
#include "core/maps/stability_map.h"
#include "core/scene/method_choice.h"
#include "core/scene/scene_file.h"
#include "core/simulation/field.h"
#include "tests/core/derivation/read_back.h"

using namespace parasol;
using namespace parasol::test;

/// Methods that are not in the table, and more than two of them.
class MethodsTest : public QObject {
    Q_OBJECT

private slots:
    void theTermsOfOrderTwoAreLinearInTheSpread() {
        QVERIFY(spreadOf(thirds()) == Fraction(1, 9));
        QVERIFY(spreadOf(simpson()) == Fraction(1, 3));
        const auto termOf = [](const Method& method) {
            return principalField(lotkaVolterra(), method, 2, {1.5, 0.8}).f[1];
        };
        for (const Method& method : {thirds(), simpson()}) {
            const double spread = spreadOf(method).value();
            CHECK_NEAR(
                termOf(method),
                plusScaled(plusScaled(State(2), 1 - spread, termOf(Rule::Midpoint)), spread, termOf(Rule::Trapezoidal)),
                1e-13);
        }
    }

    void theDerivationTakesExactFractions() {
        const State q{0.7, 0.4};
        for (const Method& method : {thirds(), simpson()}) {
            const ReadBack derived({{}, method, 4}, q);
            CHECK_NEAR(derived.field(4), principalField({}, method, 4, q).f[2], 1e-14);
            const ReadBack doubled({{}, method, 2, true}, joined(q, {0.1, -0.2}));
            const FieldTerms full = fullField({}, method, 2, q, {0.1, -0.2});
            CHECK_NEAR(doubled.field(2), joined(full.f[1], full.g[1]), 1e-13);
        }
        CHECK_CONTAINS(equationsOf(derive({{}, thirds()}), "L_step").back().right.plain, "cos((2*q_j + q_jp1)/3)");
    }

    void everyStudyTakesAListOfMethods() {
        Scene scene{.orbits = {{1.5, 0}}, .h = 0.2, .duration = 4};
        setMethods(scene, {thirds(), Rule::Trapezoidal, simpson()});
        const Simulation simulation = simulate(scene);
        QCOMPARE(simulation.runs.size(), 3U);
        QCOMPARE(simulation.runs[1].rule, Rule::Trapezoidal);
        std::string table;
        writeCsv(simulation, [&](std::string_view piece) { return !table.append(piece).empty(); });
        CHECK_CONTAINS(table, "\n2,simpson,plain,0,20,4,");

        const Convergence convergence = studyConvergence(scene);
        QCOMPARE(convergence.lines.size(), 6U);
        for (const ConvergenceLine& line : convergence.lines)
            if (line.order == 2)
                CHECK_NEAR(line.slope.value_or(0), 4, 0.05);

        // P is the spread times the trapezoidal rule's, whose rate is 1 at the top of the swing.
        const MapRequest request{.x = {"q", std::numbers::pi, 0, 2}, .y = {"p", 0, 0, 1}, .method = thirds()};
        CHECK_NEAR(computeMap(scene, request).values, (State{1.0 / 9, 0}), 1e-14);
        CHECK_CONTAINS(refusalOf([&] { writeScene(scene); }), "no name for the quadrature of the open rule");
    }

    void everyChoiceIsSavedAndRead() {
        for (const MethodChoice& choice : methodChoices()) {
            Scene scene;
            setMethods(scene, choice.methods);
            QVERIFY(methodsOf(readScene(writeScene(scene)).scene) == choice.methods);
        }
    }

    void refusesAQuadratureThatIsNotSymmetric() {
        CHECK_CONTAINS(refusalOf([] { Method("left", "left", {{0, 1}}); }), "symmetric");
        CHECK_CONTAINS(refusalOf([] { Method("half", "half", {{{1, 2}, {1, 2}}}); }), "add up to 1");
    }

    void appendingToACopyOfRowsLeavesTheOriginal() {
        Rows original(1);
        original.reserve(8);
        original.append(State{1});
        Rows copy = original;
        original.append(State{2});
        copy.append(State{3});
        copy.append(copy[0]);
        QCOMPARE(original[1][0], 2.0);
        QCOMPARE((State{copy[0][0], copy[1][0], copy[2][0]}), (State{1, 3, 1}));
    }
};

QTEST_APPLESS_MAIN(MethodsTest)
#include "methods_test.moc"
