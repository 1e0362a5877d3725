#include "core/formula/functions.h"
#include "core/simulation/field.h"
#include "tests/core/derivation/read_back.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// A formula from the grammar, with every row of the table, in these names.
std::string randomFormula(Random& random, const std::vector<std::string>& names, int depth) {
    const auto oneOf = [&](const std::vector<std::string>& choices) {
        return choices[random.below(int(choices.size()))];
    };
    if (depth == 0)
        return random.below(4) > 0 ? oneOf(names) : oneOf({"2", "0.5", "3", "pi", "e", "1", "0", "2.5e-1"});
    const std::string a = randomFormula(random, names, random.below(depth) == 0 ? depth - 1 : random.below(depth));
    const std::string b = randomFormula(random, names, depth - 1);
    const std::span<const FunctionRow> rows = functionRows();
    const FunctionRow& row = rows[random.below(int(rows.size()))];
    switch (random.below(8)) {
    case 0: return "(" + a + oneOf({" + ", " - "}) + b + ")";
    case 1: return "(" + a + oneOf({"*", "/", " "}) + "(" + b + "))";
    case 2: return "(" + b + ")^" + oneOf({"2", "3", "-1", "-2", "0.5", "1.5", "(1/3)", "(-1/2)", "(" + a + ")"});
    case 3: return oneOf({"(-", "sqrt(a*", "sqrt("}) + "(" + b + ")^2)";
    default: return std::string(row.name) + "(" + b + (row.arity == 2 ? ", " + a : "") + ")";
    }
}

std::string modifiedForce(const std::string& potential, std::vector<Parameter> parameters = {}) {
    const Derivation derivation = derive({.system = separable("p^2/2", potential, std::move(parameters))});
    return equationsOf(derivation, "modified").back().right.plain;
}

} // namespace

class RandomFormulasTest : public QObject {
    Q_OBJECT

private slots:
    void runFieldAndDerivationAgree() {
        const int count = qEnvironmentVariableIsSet("PARASOL_SEED") ? 2000 : 200;
        Random random(qEnvironmentVariableIntValue("PARASOL_SEED") + 1);
        int compared = 0;
        int undefined = 0;
        for (int trial = 0; trial < count; ++trial) {
            const std::string formula = randomFormula(random, {"q", "q", "p", "a"}, 1 + trial % 3);
            const SystemDefinition system = custom({"q", "p"}, {"p", "0"}, "p^2/2 + " + formula, {{"a", 1.25}});
            const Rule rule = bothRules.at(trial % 2);
            const State at = random.point(2, trial % 4 == 0 ? -1 : 0.2, 0.9);
            const auto what = [&](const std::string& fault) { return asText(formula) + ": " + asText(fault); };

            constexpr double h = 1e-5;
            const Orbit orbit = orbitFor({system, {at}, RuleChoice(trial % 2), h, 3 * h}, {.energy = true});
            const FieldTerms terms = principalField(system, rule, 2, at);
            std::optional<ReadBack> derived;
            const std::string refusal = refusalOf([&] { derived.emplace(DerivationRequest{system, rule}, at); });
            if (terms.status != Status::Complete) {
                QVERIFY2(orbit.modified.mesh.outcome.failed(), qPrintable(what("runs without a field")));
                continue;
            }
            if (refusal.find("the limit for a formula") != std::string::npos)
                continue;
            // Doubles carry on from 1/0 or 0^a where the algebra does not.
            undefined += derived ? 0 : 1;
            QVERIFY2(derived || refusal.find("the formulas are undefined") != std::string::npos,
                     qPrintable(what(refusal)));
            // Near a singularity the terms of a formula cancel, and on a flat region it may hold 0/0.
            if (!derived || !(largestSize(terms.f[1]) < 1e4))
                continue;
            double energy = notANumber;
            refusalOf([&] { energy = derived->energy(2); });
            if (!allFinite(joined(joined(derived->field(0), derived->field(2)), {energy})))
                continue;
            const State expected = joined(joined(terms.f[0], terms.f[1]), terms.energy);
            const State formulas =
                joined(joined(derived->field(0), derived->field(2)), {derived->energy(0), derived->energy(2)});
            QVERIFY2(discrepancy(formulas, expected, 1e-7).empty(),
                     qPrintable(what(discrepancy(formulas, expected, 1e-7))));

            QVERIFY2(orbit.discrete.has(3), qPrintable(what("stops")));
            QVERIFY2(orbit.modified.mesh.has(3), qPrintable(what("stops")));
            for (const Track* track : {&orbit.discrete, &orbit.exact.mesh, &orbit.modified.mesh}) {
                State slope(2);
                for (const auto& [step, weight] : {std::pair(0U, -1.5), {1U, 2.0}, {2U, -0.5}})
                    slope = plusScaled(slope, weight / h, stateOf(track->at(step)));
                QVERIFY2(discrepancy(slope, terms.f[0], 1e-4).empty(), qPrintable(what("the run leaves the field")));
            }
            ++compared;
        }
        QVERIFY2(undefined <= count / 100, qPrintable(QString::number(undefined)));
        QVERIFY2(compared > count * 2 / 3, qPrintable(QString::number(compared)));
    }

    void theRootOfASquareHasNoCorrections() {
        QCOMPARE(modifiedForce("sqrt(q^2)"), "-q/sqrt(q^2)");
        QCOMPARE(modifiedForce("sqrt((q - 1)^2)"), "-(q - 1)/sqrt((q - 1)^2)");
        QCOMPARE(modifiedForce("sqrt(a*q^2)", {{"a", 2}}), "-sqrt(a)*q/sqrt(q^2)");
        QCOMPARE(modifiedForce("abs(q)"), "-sign(q)");
        CHECK_CONTAINS(modifiedForce("abs(q)^3"), "-3*q*abs(q)");
    }

    void aFunctionIsToldFromANameThatTookItsPlace() {
        const SystemDefinition system =
            separable("p^2/2", "sign*abs(q) + e*max(q - 1)", {{"sign", 2}, {"e", 3}, {"max", 5}});
        CHECK_NEAR(principalField(system, Rule::Midpoint, 0, {-1, 0}).f[0], (State{0, -13}), 1e-15);
        CHECK_NEAR(ReadBack({.system = system}, {-1, 0}).field(0), (State{0, -13}), 1e-15);
    }
};

QTEST_APPLESS_MAIN(RandomFormulasTest)
#include "random_formulas_test.moc"
