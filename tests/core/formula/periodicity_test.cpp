#include "core/systems/periodicity.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;
using enum Periodicity;

class PeriodicityTest : public QObject {
    Q_OBJECT

    static Periodicity ofPotential(const char* potential) {
        return periodicitiesOf(separable("p^2/2", potential, {{"m", 3}, {"a", 0.3}})).front();
    }

private slots:
    void aFullTurnLeavesTheForceAsItIs() {
        for (const char* potential :
             {"-cos(q)", "cos q", "cos(2q - 1)", "sin(m*q + a)", "2 sin(q/2)^2", "sin(q/2)*cos(3q/2)", "abs(sin(q/2))",
              "tan(q/2)", "sec(q)", "exp(cos(-q))", "a*q - cos(q)", "1/(2 + cos(q + pi))", "cos(10*a*q)",
              "cosh(sin(q/2))", "atan2(sin(q), 2 + cos(q))"})
            QVERIFY2(ofPotential(potential) == Periodic, potential);
    }

    void aSineAloneDoesNotMakeAnAngle() {
        for (const char* potential :
             {"q^2", "q", "cos(q/2)", "cos(a*q)", "cos(q^2)", "q*sin(q)", "cos(q) + q^2", "sin(q/2)^3", "exp(sin(q/2))",
              "cosh(q)", "cos(pi*q)", "sin(1/q)", "cos(q) + cos(q/2)", "cos(1e-14*q)"})
            QVERIFY2(ofPotential(potential) == None, potential);
    }

    void alphaCountsToo() {
        const std::vector<std::string> names{"theta", "r", "phi", "w"};
        QVERIFY(periodicitiesOf(custom(names, {"r^2/2 - r^3*cos(theta)/9", "0", "w/2", "-phi/2"},
                                       "w + r^2*cos(2theta - phi)")) == (std::vector{Periodic, None, Periodic, None}));
        QVERIFY(periodicitiesOf(custom(names, {"r*(2 + cos(theta))", "0", "w", "0"}, "w^2 + r^2")) ==
                (std::vector{Periodic, None, Cyclic, None}));
        QCOMPARE(periodicitiesOf(custom({"q", "p"}, {"p*(1 + q^2)", "0"}, "p^2 - cos(q)")).front(), None);
        QCOMPARE(periodicitiesOf(custom({"q", "p"}, {"p", "0"}, "cos(p*q)")).front(), None);
        QVERIFY(periodicitiesOf(vortexSystem({1, 2})) == std::vector(4, None));
    }
};

QTEST_GUILESS_MAIN(PeriodicityTest)
#include "periodicity_test.moc"
