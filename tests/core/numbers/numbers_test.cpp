#include "core/formula/evaluation.h"
#include "core/numbers/lanes.h"
#include "core/numbers/linear_solver.h"
#include "core/numbers/series.h"
#include "core/numbers/spectrum.h"
#include "core/numbers/tape.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// Every row of the table, and the operators, each smooth near q = 0.5.
std::vector<std::string> everyOperation() {
    std::vector<std::string> texts{"q^2.5", "q^-3", "q^q", "2^q", "e^q", "(1 - q)/(2 + q^7)"};
    for (const FunctionRow& row : functionRows()) {
        const std::string name(row.name);
        if (row.arity == 1)
            texts.push_back(name + (name == "acosh" ? "(2 + q)" : "(q)"));
        else
            texts.insert(texts.end(), {name + "(q, 2 - q)", name + "(2, q)"});
    }
    return texts;
}

/// The formula in q, and its derivative.
Tape tapeOf(const std::string& text) {
    return *record(1, [text](const Vector<Term>& q) {
        const Term value = termOf(parseFormula(text, std::vector<std::string>{"q"}), q);
        return joined({value}, q.front().graph->gradient(value, q));
    });
}

double valueAt(const Series<double>& series, double t, double h) {
    double sum = 0;
    for (int m = 0; m <= series.top(); ++m)
        for (int n = 0; m + n <= series.top(); ++n)
            sum += series(m, n) * std::pow(t, m) * std::pow(h, n);
    return sum;
}

} // namespace

class NumbersTest : public QObject {
    Q_OBJECT

private slots:
    void seriesSumToTheirFunctions() {
        const auto t = Series<double>::monomial(1, 0);
        const auto h = Series<double>::monomial(0, 1);
        const Series<double> q = (Series<double>(0.5) + t - 2.0 * h + t * h).cutAt(17);
        for (const std::string& text : everyOperation()) {
            const Tape tape = tapeOf(text);
            const Series<double> series = tape(Vector<Series<double>>{q}).front();
            CHECK_NEAR(valueAt(series, 0.02, -0.01), tape(State{0.5398}).front(), 1e-14);
            CHECK_NEAR(series(1, 0), tape(State{0.5}).back(), 1e-14);
            CHECK_NEAR(valueAt(shifted(series, -0.5), 0.015, -0.01), valueAt(series, 0.02, -0.01), 1e-14);
        }
    }

    void slopesAndLanesAgreeWithValues() {
        for (const std::string& text : everyOperation()) {
            const Tape tape = tapeOf(text);
            const auto at = [&](double q) { return tape(State{q}).front(); };
            CHECK_NEAR(at(0.5), formulaValue(parseFormula(text, std::vector<std::string>{"q"}), State{0.5}), 1e-15);
            CHECK_NEAR(tape(State{0.5}).back(), (at(0.5 + 1e-6) - at(0.5 - 1e-6)) / 2e-6, 1e-8);
            for (const InstructionSet set : availableInstructionSets()) {
                Lanes x{};
                std::ranges::fill(x.values, 0.5);
                std::array<Lanes, 2> results{};
                LaneTape(tape, set)({{&x, 1}}, {results});
                CHECK_NEAR((State{results[0][7], results[1][63]}), tape(State{0.5}), 1e-14);
            }
        }
    }

    void aFiniteResultSurvivesAnOverflowOnTheWay_data() {
        QTest::addColumn<QString>("formula");
        QTest::addColumn<double>("q");
        QTest::addColumn<State>("valueAndSlope");
        QTest::newRow("well") << "-1/cosh(q)^2" << 800.0 << State{0, 0};
        QTest::newRow("logistic") << "1/(1 + exp(q/0.05))" << 40.0 << State{0, 0};
        QTest::newRow("other logistic") << "exp(q)/(1 + exp(q))" << 900.0 << State{1, 0};
        QTest::newRow("softplus") << "log(1 + exp(q))" << 900.0 << State{900, 1};
        QTest::newRow("log1p") << "log1p(e^q)" << 900.0 << State{900, 1};
        QTest::newRow("log cosh") << "log(cosh(q))" << -1000.0 << State{1000 - std::log(2.0), -1};
        QTest::newRow("underflow") << "log(exp(-q) + exp(-2q))" << 800.0 << State{-800, -1};
        QTest::newRow("quotient") << "sinh(q)/cosh(q - 1)" << 750.0 << State{std::exp(1.0), 0};
        QTest::newRow("product") << "exp(q)*exp(1 - q)" << 750.0 << State{std::exp(1.0), 0};
        QTest::newRow("root") << "(1 + q^256)^(1/256)" << 50.0 << State{50, 1};
    }

    void aFiniteResultSurvivesAnOverflowOnTheWay() {
        QFETCH(const QString, formula);
        QFETCH(const double, q);
        QFETCH(const State, valueAndSlope);
        const Tape tape = tapeOf(formula.toStdString());
        CHECK_NEAR(tape(State{q}), valueAndSlope, 1e-13);
        const Series<double> series =
            tape(std::vector{(Series<double>(q) + Series<double>::monomial(1, 0)).cutAt(6)}).front();
        CHECK_NEAR((State{series(0, 0), series(1, 0), series(6, 0)}), joined(valueAndSlope, {0}), 1e-13);
        for (const InstructionSet set : availableInstructionSets()) {
            Lanes x{};
            x[9] = q;
            std::array<Lanes, 2> results{};
            LaneTape(tape, set)({{&x, 1}}, {results});
            CHECK_NEAR((State{results[0][9], results[1][9]}), valueAndSlope, 1e-13);
        }
    }

    void wholePowersStayRightAtZero() {
        const Series<double> series =
            tapeOf("q^4")(Vector<Series<double>>{Series<double>::monomial(1, 0).cutAt(6)}).front();
        for (int m = 0; m <= 6; ++m)
            QCOMPARE(series(m, 0), m == 4 ? 1.0 : 0.0);
    }

    void aRecordingSharesWorkAndKeepsItsBudget() {
        QCOMPARE(tapeOf("exp(q) + 0*sin(q) + exp(q)*(3 - 2)").instructions().size(), 3U);
        QVERIFY(!record(
            1, [](const Vector<Term>& q) { return Vector<Term>{wholePower(q[0], 1023)}; }, 10));
    }

    void vectorSinesAreRightAtAnySize() {
        for (const InstructionSet set : availableInstructionSets())
            for (const double size : {1e-9, 2.0, 50.0, 1e4, 9e8, 1e15}) {
                Random random(14);
                Lanes x{};
                std::array<Lanes, 2> results{};
                std::ranges::generate(x.values, [&] { return random.between(-size, size); });
                LaneTape(tapeOf("sin(q)"), set)({{&x, 1}}, {results});
                for (std::size_t lane = 0; lane < laneCount; ++lane) {
                    CHECK_NEAR(results[0][lane] / std::sin(x[lane]), 1, 8e-16);
                    CHECK_NEAR(results[1][lane] / std::cos(x[lane]), 1, 8e-16);
                }
            }
    }

    void sinesAndCosinesKeepTheirOwnAngles() {
        const auto function = [](const auto& q, auto sine, auto cosine) {
            const auto first = cosine(q[0]) * q[1];
            const auto between = sine(q[1]);
            const auto sum = first + sine(q[0]);
            const auto twin = cosine(sum);
            return std::vector{sum, between * 2.0, twin * q[1] + sine(sum), -1.0 * q[0], twin};
        };
        const auto calling = [](Function called) { return [called](const Term& x) { return call(called, x, x); }; };
        const Tape tape = *record(
            2, [&](const Vector<Term>& q) { return function(q, calling(Function::Sin), calling(Function::Cos)); });
        QVERIFY(std::ranges::count(tape.instructions(), Shortcut::SecondTwin, &Instruction::shortcut) > 0);
        const State q{0.3, -2.1};
        const State expected = function(
            q, [](double x) { return std::sin(x); }, [](double x) { return std::cos(x); });
        const State found = tape(q);
        for (std::size_t i = 0; i < expected.size(); ++i)
            CHECK_NEAR(found[i], expected[i], 1e-15);
        for (const InstructionSet set : availableInstructionSets()) {
            std::array<Lanes, 2> inputs{};
            std::array<Lanes, 5> outputs{};
            std::ranges::fill(inputs[0].values, q[0]);
            std::ranges::fill(inputs[1].values, q[1]);
            LaneTape(tape, set)({inputs}, {outputs});
            for (std::size_t i = 0; i < expected.size(); ++i)
                CHECK_NEAR(outputs.at(i)[laneCount - 1], expected[i], 1e-15);
        }
    }

    void solvesWithZerosOnTheDiagonal() {
        Random random(2);
        for (const std::size_t size : {2U, 4U, 7U}) {
            State matrix = random.point(size * size, -1, 1);
            const State x = random.point(size, -1, 1);
            State b;
            for (std::size_t row = 0; row < size; ++row) {
                matrix[row * size + row] = 0;
                b.push_back(dot(slice(matrix, row * size, size), x));
            }
            const Tape recorded = *record(size * size, [&](const Vector<Term>& entries) {
                return LinearSolver<Term>(entries, size).solve({b.begin(), b.end()});
            });
            CHECK_NEAR(LinearSolver<double>(matrix, size).solve(b), x, 1e-12);
            CHECK_NEAR(recorded(matrix), x, 1e-12);
        }
    }

    void findsRatesAndNorms() {
        CHECK_NEAR(growthRate(State{1, 2, 3, 0}, 2), 3, 1e-15);
        QCOMPARE(growthRate(State{0, -1, 4, 0}, 2), 0.0);
        CHECK_NEAR(growthRate(State{0.5, -1, 0, 1, 0.5, 7, 0, 0, -2}, 3), 0.5, 1e-14);
        CHECK_NEAR(normAtLeast(1, State{1, 1, 0, 1}, 2), (1 + std::sqrt(5.0)) / 2, 1e-15);
        CHECK_NEAR(normAtLeast(1, State{0, 0, 2, 0, -5, 0, 3, 0, 0}, 3), 5, 1e-14);
    }
};

QTEST_APPLESS_MAIN(NumbersTest)
#include "numbers_test.moc"
