#include "core/numbers/enclosure.h"
#include "core/numbers/noise.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

class EnclosureTest : public QObject {
    Q_OBJECT

private slots:
    void holdsEveryValueOfEveryFunction() {
        Random random(4);
        for (const FunctionRow& row : functionRows()) {
            const Function function = functionNamed(row.name).value();
            for (int round = 0; round < 200 && row.definition.empty(); ++round) {
                State x = random.point(2, -4, 4);
                State y = random.point(2, -2, 2);
                std::ranges::sort(x);
                std::ranges::sort(y);
                const Enclosure image = call(function, Enclosure(x[0], x[1]), Enclosure(y[0], y[1]));
                for (int sample = 0; sample < 10; ++sample) {
                    const double value = call(function, random.between(x[0], x[1]), random.between(y[0], y[1]));
                    QVERIFY2(std::isnan(value) ? !image.smooth : image.holds(value), std::string(row.name).c_str());
                }
            }
        }
    }

    void knowsPolesDomainsAndTails() {
        const Enclosure reciprocal = 1 / Enclosure(0, 2);
        QVERIFY(!reciprocal.smooth && reciprocal.holds(1e300) && !reciprocal.holds(0.4));
        QVERIFY(call(Function::Log, Enclosure(-2, -1), 0).isEmpty());
        QVERIFY(power(Enclosure(-1, 4), -0.5).holds(1e9) && !power(Enclosure(-1, 4), -0.5).holds(0.4));
        QVERIFY(!call(Function::Exp, Enclosure(-5000, -4000), 0).holds(0));
    }

    void noiseIsToldFromAPole() {
        const auto noiseOf = [](double (*function)(double), double at) {
            return cancellationNoise([function](auto in, auto out) { out[0] = function(in[0]); }, {at}, 1).front();
        };
        const double noise = noiseOf([](double x) { return (1 - std::cos(x)) / (x * x); }, 1e-4);
        QVERIFY(noise > 1e-9 && noise < 1e-8);
        for (const double distance : {1e-2, 1e-6, 1e-9, 1e-12})
            QCOMPARE(noiseOf([](double x) { return 1 / (3 * x - 1); }, 1.0 / 3 + distance), 0);
    }
};

QTEST_APPLESS_MAIN(EnclosureTest)
#include "enclosure_test.moc"
