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

const std::vector<const char*> everyOperation{"sin(q)",  "cos(q)",  "tan(q)",  "exp(q)",  "log(q)",           "sqrt(q)",
                                              "sinh(q)", "cosh(q)", "tanh(q)", "asin(q)", "acos(q)",          "atan(q)",
                                              "q^2.5",   "q^-3",    "q^q",     "2^q",     "(1 - q)/(2 + q^7)"};

/// The formula in q, and its derivative.
Tape tapeOf(const char* text) {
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
        for (const char* text : everyOperation) {
            const Tape tape = tapeOf(text);
            const Series<double> series = tape(Vector<Series<double>>{q}).front();
            CHECK_NEAR(valueAt(series, 0.02, -0.01), tape(State{0.5398}).front(), 1e-14);
            CHECK_NEAR(series(1, 0), tape(State{0.5}).back(), 1e-14);
            CHECK_NEAR(valueAt(shifted(series, -0.5), 0.015, -0.01), valueAt(series, 0.02, -0.01), 1e-14);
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
