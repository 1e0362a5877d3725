#include "core/studies/landscape.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr double pi = std::numbers::pi;

Equilibria equilibriaOf(const std::string& hamiltonian, const Region& region = {-4, 4, -2, 2}) {
    return findEquilibria(custom({"q", "p"}, {"p", "0"}, hamiltonian), region);
}

/// The first letter of each kind.
std::string kindsOf(const Equilibria& found) {
    std::string letters;
    for (const Equilibrium& each : found.points)
        letters += nameOf(each.kind).front();
    return letters;
}

State placesOf(const Equilibria& found) {
    State places;
    for (const Equilibrium& each : found.points)
        places.insert(places.end(), each.at.begin(), each.at.end());
    return places;
}

} // namespace

class LandscapeTest : public QObject {
    Q_OBJECT

private slots:
    void findsThePendulumsAlsoOnTheEdges() {
        const Equilibria found = findEquilibria({}, {-pi, pi, 0, 2});
        QCOMPARE(kindsOf(found), "scs");
        QCOMPARE(placesOf(found), (State{-pi, 0, 0, 0, pi, 0}));
        QVERIFY(!found.formCurve && !found.mayLackSome);
        QCOMPARE(findEquilibria({}, {-200, 200, -2, 2}).points.size(), 127U);
    }

    void staysWithinTheDomain() {
        // The gradient of log(u) + u vanishes at u = −1, where it has no value.
        QVERIFY(equilibriaOf("p^2 + log(q) + q").points.empty());
        const Equilibria found = findEquilibria(lotkaVolterra(), {-1, 4, -2, 5});
        QCOMPARE(kindsOf(found), "c");
        CHECK_NEAR(placesOf(found), (State{1, 2}), 1e-15);
    }

    void tellsApartThoseThatABifurcationHasJustParted() {
        const Equilibria found = equilibriaOf("p^2/2 + q^4/4 - 1e-8*q^2/2");
        QCOMPARE(kindsOf(found), "csc");
        CHECK_NEAR(placesOf(found), (State{-1e-4, 0, 0, 0, 1e-4, 0}), 1e-18);
        QVERIFY(equilibriaOf("p^2/2 + q^3/3 + 1e-8*q").points.empty());
    }

    void knowsDegenerateOnes() {
        for (const char* hamiltonian :
             {"p^2/2 + q^4", "q^3 - 3*q*p^2", "p^4 + q^6", "p^2/2 - cos(q) - q", "p^2/2 + q^4/4 - q^3 + 3*q^2/2 - q"}) {
            const Equilibria found = equilibriaOf(hamiltonian);
            QVERIFY2(kindsOf(found) == "d" && !found.formCurve, hamiltonian);
        }
        for (const char* hamiltonian : {"p^2/2", "(q^2 + p^2 - 1)^2", "1"})
            QVERIFY2(equilibriaOf(hamiltonian).formCurve, hamiltonian);
    }

    void findsNoneAtPolesKinksOrInFlatTails() {
        for (const char* hamiltonian : {"p^2/2 + 1/q", "p^2/2 + abs(q) + q/2", "q + p", "p^2 + exp(-10*q)"})
            QVERIFY2(equilibriaOf(hamiltonian).points.empty(), hamiltonian);
    }

    void aForceThatUnderflowsIsNoEquilibrium() {
        QCOMPARE(kindsOf(equilibriaOf("p^2/2 + (1 - exp(-q))^2", {-3, 1000, -3, 3})), "c");
        QCOMPARE(kindsOf(equilibriaOf("p^2/2 - exp(-q^2)", {-40, 40, -3, 3})), "c");
        QVERIFY(equilibriaOf("p^2/2 + max(abs(q) - 1, 0)^3").formCurve);
    }

    void looksCloserToZeroWhereARangeIsFarTooWide() {
        const Equilibria found = equilibriaOf("p^2/2 + 1/q^12 - 2/q^6 - q/100", {0, 1e5, -1, 1});
        QCOMPARE(kindsOf(found), "cs");
    }

    void findsTheRootsOfRandomProductsInAnyUnits() {
        Random random(5);
        for (int round = 0; round < 12; ++round) {
            const double unit = std::pow(10, random.below(41) - 20);
            State roots = random.point(3, -3, 3);
            std::ranges::sort(roots);
            const auto [a, b, c] = std::tuple(roots[0], roots[1], roots[2]);
            // V′ = (x − a)(x − b)(x − c) with x = q/unit.
            const SystemDefinition system =
                separable("p^2", "(q/u)^4/4 - A*(q/u)^3/3 + B*(q/u)^2/2 - C*q/u",
                          {{"u", unit}, {"A", a + b + c}, {"B", a * b + b * c + a * c}, {"C", a * b * c}});
            const Equilibria found = findEquilibria(system, {-4 * unit, 4 * unit, -1, 1});
            QCOMPARE(kindsOf(found), "csc");
            CHECK_NEAR(weighted(1 / unit, placesOf(found)), (State{a, 0, b, 0, c, 0}), 1e-11);
        }
    }

    void theSeparatrixIsThatOfTheClosedFormEvenWithItsSaddlesOutOfSight() {
        for (const bool exchanged : {false, true}) {
            const Landscape landscape = landscapeOf({.state = {0, 0},
                                                     .plotted = {exchanged, !exchanged},
                                                     .region = {-2.5, 2.5, -2.5, 2.5},
                                                     .searched = Region{-4, 4, -4, 4},
                                                     .separatrices = true});
            QCOMPARE(landscape.equilibria.points.back().at.at(exchanged), pi);
            std::size_t points = 0;
            for (const Polyline& curve : landscape.separatrices)
                for (const auto& point : curve) {
                    CHECK_NEAR(std::abs(point.at(!exchanged)), 2 * std::cos(point.at(exchanged) / 2), 1e-4);
                    ++points;
                }
            QVERIFY(points > 800);
        }
    }

    void arrowsPointAlongTheField() {
        const std::vector<Polyline> arrows =
            landscapeOf({.state = {0, 0}, .region = {-3, 3, -1, 1}, .arrows = {6, 4}}).arrows;
        QCOMPARE(arrows.size(), 2U * 6 * 4);
        for (std::size_t i = 0; i < arrows.size(); i += 2) {
            const auto [tail, tip] = std::pair(arrows[i].front(), arrows[i].back());
            CHECK_NEAR(std::atan2(tip[1] - tail[1], tip[0] - tail[0]),
                       std::atan2(-std::sin((tail[0] + tip[0]) / 2), (tail[1] + tip[1]) / 2), 1e-12);
        }
    }

    void arrowsAreEvenOnALogarithmicAxis() {
        const std::vector<Polyline> arrows = landscapeOf({.system = separable("p", "0"),
                                                          .state = {0, 0},
                                                          .region = {0.01, 100, 0, 1},
                                                          .arrows = {4, 1},
                                                          .logarithmic = {true, false}})
                                                 .arrows;
        for (const std::size_t i : {0U, 2U, 6U})
            CHECK_NEAR(std::log10(arrows.at(i).back()[0] / arrows.at(i).front()[0]), 0.54, 1e-12);
    }

    void refusesMoreThanTwoVariables() {
        CHECK_CONTAINS(refusalOf([] { findEquilibria(vortexSystem({1, 1}), {}); }), "this system has 4");
    }
};

QTEST_APPLESS_MAIN(LandscapeTest)
#include "landscape_test.moc"
