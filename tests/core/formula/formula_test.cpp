#include "core/formula/formula.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

double valueOf(const std::string& text) {
    const std::vector<std::string> names{"q", "p", "θ"};
    return formulaValue(parseFormula(text, names), State{0.7, -1.5, 2});
}

/// A random formula with the fewest brackets that its meaning needs. `level`: 0 is a sum, 1 a product, 2 an operand.
std::pair<std::string, double> randomFormula(Random& random, int depth, int level) {
    if (depth == 0)
        return std::array<std::pair<std::string, double>, 3>{{{"q", 0.7}, {"θ", 2}, {"1.25", 1.25}}}.at(
            random.below(3));
    const int operation = random.below(5);
    const int own = operation == 4 ? 2 : operation / 2;
    const auto [left, a] = randomFormula(random, depth - 1, operation == 4 ? 0 : own);
    if (operation == 4)
        return {"atan(" + left + ")", std::atan(a)};
    const auto [right, b] = randomFormula(random, random.below(depth), own + 1);
    const std::string text = left + "+-*/"[operation] + right;
    return {own < level ? "(" + text + ")" : text, std::array{a + b, a - b, a * b, a / b}.at(operation)};
}

} // namespace

class FormulaTest : public QObject {
    Q_OBJECT

private slots:
    void readsWhatPeopleType() {
        for (const auto& [text, value] : std::vector<std::pair<std::string, double>>{
                 {"-3^2", -9},
                 {"2^3^2", 512},
                 {"2**-1", 0.5},
                 {"2q", 1.4},
                 {"2 sin(q)", 2 * std::sin(0.7)},
                 {"ln(θ)", std::numbers::ln2},
                 {"2π", 2 * std::numbers::pi},
                 {"−p·q×2", 2.1},
                 {"p²/2 − cos q", 1.125 - std::cos(0.7)},
                 {"(q + 1)(q - 1)", -0.51},
                 {"sin²(q)", std::pow(std::sin(0.7), 2)},
                 {"1e-3 + .5", 0.501},
                 {"e^q - e", std::exp(0.7) - std::numbers::e},
                 {"2e - 1e1", 2 * std::numbers::e - 10},
                 {"abs(p)^3 + sign(p)", 2.375},
                 {"max(q,0)^2 + min(1,2)", 1.49},
                 {"atan2(q, p)", std::atan2(0.7, -1.5)},
                 {"hypot(p, θ) + pow(θ, 3) + log10(100) + cbrt(-8)", 10.5},
                 {"sec(q) + csc(q) + cot(q) + sech q",
                  1 / std::cos(0.7) + 1 / std::sin(0.7) + 1 / std::tan(0.7) + 1 / std::cosh(0.7)},
                 {"1/2 − √3/6", 0.5 - std::numbers::sqrt3 / 6},
                 {"8/2/2", 2}})
            CHECK_NEAR(valueOf(text), value, 1e-15);
    }

    void pointsAtTheFault() {
        for (const auto& [text, message] :
             std::vector<std::pair<std::string, std::string>>{{"1/2q", "character 2: a product after / is ambiguous"},
                                                              {"θ + 0,5", "character 6: a comma"},
                                                              {"sin(q", "character 4: this ( is never closed"},
                                                              {"atan2(q)", "takes two arguments"},
                                                              {"sin(q, p)", "takes one argument"},
                                                              {"sin(0,5)", "decimal point"},
                                                              {"max(q, 0,5)", "decimal point"},
                                                              {"q +", "ends too early"},
                                                              {"", "empty"},
                                                              {"k*q", "character 1: unknown name \"k\""},
                                                              {"qp", "did you mean q*p"},
                                                              {"1e999", "out of range"}})
            CHECK_CONTAINS(refusalOf([own = text] { valueOf(own); }), message);
    }

    void ownNamesWinOverAllButTheReservedFunctions() {
        const std::vector<std::string> names{"e", "sec", "sign", "max"};
        QVERIFY(std::ranges::all_of(names, isValidName));
        QVERIFY(!isValidName("sin"));
        QCOMPARE(formulaValue(parseFormula("e^2 + sec(3) + sign(-1) + max e", names), State{2, 3, 5, 7}), 22.0);
    }

    void refusesBeyondItsLimits() {
        QCOMPARE(valueOf(std::string(200, '(') + "q" + std::string(200, ')')), 0.7);
        CHECK_CONTAINS(refusalOf([] { valueOf(std::string(201, '(') + "q" + std::string(201, ')')); }), "200 levels");
        QCOMPARE(valueOf(std::string(9'999, '+') + "q"), 0.7);
        CHECK_CONTAINS(refusalOf([] { valueOf(std::string(10'000, '+') + "q"); }), "10,000");
    }

    void readsNumbersInAnyStyle() {
        QCOMPARE(parseNumber("0,35"), 0.35);
        QCOMPARE(parseNumber(" 0.35"), 0.35);
        QCOMPARE(parseNumber("1e-3"), 0.001);
        QCOMPARE(parseNumber("pi/2"), std::numbers::pi / 2);
        CHECK_CONTAINS(refusalOf([] { parseNumber("1,500"); }), "ambiguous");
        CHECK_CONTAINS(refusalOf([] { parseNumber("1/0"); }), "no finite value");
    }

    void keepsPrecedenceInRandomFormulas() {
        Random random(1);
        for (int i = 0; i < 2000; ++i)
            if (const auto [text, value] = randomFormula(random, 4, 0); std::abs(value) < 1e6)
                CHECK_NEAR(valueOf(text), value, 1e-13);
    }
};

QTEST_APPLESS_MAIN(FormulaTest)
#include "formula_test.moc"
