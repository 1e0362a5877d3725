#include "core/plane/phase_portrait.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr double pi = std::numbers::pi;

Equilibria equilibriaOf(const std::string& hamiltonian, const Region& region = {-4, 4, -2, 2}) {
    return findEquilibria(custom({"q", "p"}, {"p", "0"}, hamiltonian), region);
}

std::vector<Polyline> separatricesOf(const std::string& hamiltonian, const Region& region = {-4, 4, -2, 2}) {
    return phasePortraitOf({custom({"q", "p"}, {"p", "0"}, hamiltonian), {0, 0}, {0, 1}, region, region, true})
        .separatrices;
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

class PhasePortraitTest : public QObject {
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

    void findsThoseBesideTheEdgeOfTheDomain() {
        for (const double coupling : {30.0, 3000.0}) {
            const Equilibria found =
                findEquilibria(custom({"phi", "z"}, {"z", "0"}, "L*z^2/2 - sqrt(1 - z^2)*cos(phi)", {{"L", coupling}}),
                               {-4, 4, -1, 1});
            const double z = std::sqrt(1 - 1 / (coupling * coupling));
            QCOMPARE(kindsOf(found), "cscccsc");
            CHECK_NEAR(placesOf(found), (State{-pi, -z, -pi, 0, -pi, z, 0, 0, pi, -z, pi, 0, pi, z}), 1e-14);
            QVERIFY(!found.mayLackSome);
        }
    }

    void findsThoseOfAFeatureFarNarrowerThanAnyGrid() {
        const Equilibria dip = equilibriaOf("p^2/2 + q^2/2 - 0.1*exp(-((q - 1.2345)/0.01)^2)", {-8, 8, -2, 2});
        CHECK_NEAR(placesOf(dip), (State{0, 0, 1.2160227, 0, 1.2338807, 0}), 1e-7);
        Random random(8);
        for (const char* feature : {"exp(-((q - a)/w)^2)", "1/(1 + ((q - a)/w)^2)", "sech((q - a)/w)^2",
                                    "tanh((q - a)/w)", "exp(-((q - a)^2 + (p - 0.7)^2)/w^2)"})
            for (const double width : {1e-3, 1e-6}) {
                const double place = random.between(1, 3);
                const Equilibria found =
                    findEquilibria(custom({"q", "p"}, {"p", "0"}, std::string("p^2/2 + q^2/2 - 0.1*") + feature,
                                          {{"a", place}, {"w", width}}),
                                   {-4, 4, -2, 2});
                QVERIFY2(kindsOf(found) == "csc" && !found.mayLackSome, feature);
                CHECK_NEAR(found.points.back().at[0], place, 20 * width);
            }
    }

    void tailsThatUnderflowInBothVariablesHaveNone() {
        for (const double side : {50.0, 1e6})
            for (const auto& [hamiltonian, kinds] : {std::pair("exp(-q^2 - p^2)", "c"),
                                                     {"1/(1 + exp(q^2 + p^2))", "c"},
                                                     {"exp(-(q - 30)^2 - p^2) + exp(-(q + 30)^2 - p^2)", "csc"}}) {
                const Equilibria found = equilibriaOf(hamiltonian, {-side, side, -side, side});
                QVERIFY2(kindsOf(found) == kinds && !found.mayLackSome && !found.formCurve, hamiltonian);
            }
    }

    void saysWhereItCannotRuleOthersOut() {
        // Far out, the slope of tanh is rounded to zero.
        const Equilibria flat = equilibriaOf("tanh(q^2 + p^2)", {-50, 50, -50, 50});
        QVERIFY(kindsOf(flat) == "c" && flat.mayLackSome && !flat.formCurve);
        const Equilibria wide = equilibriaOf("p^2/2 + 1/q^12 - 2/q^6", {0, 1e12, -1, 1});
        QVERIFY(kindsOf(wide) == "c" && wide.mayLackSome);
    }

    void aPoleIsNeitherAnEquilibriumNorAReasonForDoubt() {
        for (const auto& [hamiltonian, kinds] :
             {std::pair("p^2/2 + 1/(2q^2) - 1/q", "c"),
              {"p^2 + tan(q) - 3q", "cscs"},
              {"-(q^2 + p^2)/2 - 0.9/hypot(q + 0.1, p) - 0.1/hypot(q - 0.9, p)", "sccss"}}) {
            const Equilibria found = equilibriaOf(hamiltonian);
            QVERIFY2(kindsOf(found) == kinds && !found.mayLackSome, hamiltonian);
        }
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
            const PhasePortrait portrait = phasePortraitOf({.state = {0, 0},
                                                            .plotted = {exchanged, !exchanged},
                                                            .region = {-2.5, 2.5, -2.5, 2.5},
                                                            .searched = Region{-4, 4, -4, 4},
                                                            .separatrices = true});
            QCOMPARE(portrait.equilibria.points.back().at.at(exchanged), pi);
            std::size_t points = 0;
            for (const Polyline& curve : portrait.separatrices)
                for (const auto& point : curve) {
                    CHECK_NEAR(std::abs(point.at(!exchanged)), 2 * std::cos(point.at(exchanged) / 2), 1e-4);
                    ++points;
                }
            QVERIFY(points > 800);
        }
    }

    void noCurveRunsAlongAPoleOrABranchCut() {
        const std::vector<Polyline> branches = separatricesOf("p^2/2 + 1/q + q", {-4, 4, -3, 3});
        QCOMPARE(branches.size(), 4U);
        for (const Polyline& branch : branches)
            for (const auto& [q, p] : branch)
                CHECK_NEAR(p * p / 2 + 1 / q + q, -2, 1e-9);
        const std::vector<Polyline> cut = separatricesOf("atan2(p, q) + q + p^2");
        QCOMPARE(cut.size(), 4U);
        for (const Polyline& branch : cut)
            for (const auto& [q, p] : branch)
                CHECK_NEAR(std::atan2(p, q) + q + p * p, 0.75 * pi - 0.25, 1e-2);
        for (const auto& [hamiltonian, across] : {std::pair("p^2/2 + 1/q + q", 0), {"atan2(p, q)", 1}}) {
            const std::vector<Polyline> levels =
                levelCurves(custom({"q", "p"}, {"p", "0"}, hamiltonian), {0, 0}, 0, 1, {-4, 4.03, -3, 3.02});
            QVERIFY(levels.size() >= 14);
            for (const Polyline& curve : levels)
                for (const auto& point : curve)
                    QVERIFY2(std::abs(point.at(across)) > 0.03 || point[0] > (across == 0 ? 1 : -1), hamiltonian);
        }
    }

    void theSeparatrixOfANarrowBarrierReachesItsSaddle() {
        for (const double width : {0.03, 1e-6}) {
            const std::vector<Polyline> branches = separatricesOf("p^2/2 + exp(-(q/" + exactText(width) + ")^2)");
            QCOMPARE(branches.size(), 4U);
            for (const Polyline& branch : branches) {
                CHECK_NEAR(branch.front(), (State{0, 0}), 1e-15);
                QVERIFY(std::abs(branch.back()[0]) >= 4);
                for (const auto& [q, p] : std::span(branch).subspan(1)) {
                    const double barrier = std::exp(-std::pow(q / width, 2));
                    const double slope = std::hypot(p, 2 * q / width / width * barrier);
                    CHECK_NEAR((p * p / 2 + barrier - 1) / slope, 0, 1e-9);
                }
            }
        }
    }

    void eachConnectionIsDrawnOnceFromSaddleToSaddle() {
        const std::vector<Polyline> loops = separatricesOf("p^2/2 + q^4/4 - q^2/2");
        QCOMPARE(loops.size(), 2U);
        for (const Polyline& loop : loops)
            QCOMPARE(loop.back(), loop.front());
        // Four of these turn a corner at |q| = 1 on their way from one saddle to the next.
        const std::vector<Polyline> kinked = separatricesOf("p^2/2 - q^2/2 + 2max(abs(q) - 1, 0)");
        QCOMPARE(kinked.size(), 8U);
        QCOMPARE(std::ranges::count_if(kinked, [](const Polyline& each) { return each.back()[1] == 0; }), 4);
    }

    void aSeparatrixTurnsBackAtANarrowWall() {
        for (const Polyline& branch : separatricesOf("p^2/2 - cos(q) + 2exp(-((q - 1)/1e-4)^2)", {-4, 4, -3, 3}))
            if (branch.front()[0] < -3)
                QVERIFY(std::ranges::all_of(branch, [](const auto& point) { return point[0] < 1; }));
    }

    void saysWhenThereAreTooManySeparatricesToDraw() {
        const auto lacksSome = [](double side) {
            const Region region{-side, side, -3, 3};
            return phasePortraitOf({separable("p^2/2", "q/100 - cos(q)"), {0, 0}, {0, 1}, region, region, true})
                .mayLackSeparatrices;
        };
        QVERIFY(!lacksSome(10) && lacksSome(140));
    }

    void arrowsPointAlongTheField() {
        const std::vector<Polyline> arrows =
            phasePortraitOf({.state = {0, 0}, .region = {-3, 3, -1, 1}, .arrows = {6, 4}}).arrows;
        QCOMPARE(arrows.size(), 2U * 6 * 4);
        for (std::size_t i = 0; i < arrows.size(); i += 2) {
            const auto [tail, tip] = std::pair(arrows[i].front(), arrows[i].back());
            CHECK_NEAR(std::atan2(tip[1] - tail[1], tip[0] - tail[0]),
                       std::atan2(-std::sin((tail[0] + tip[0]) / 2), (tail[1] + tip[1]) / 2), 1e-12);
        }
    }

    void arrowsAreEvenOnALogarithmicAxis() {
        const std::vector<Polyline> arrows = phasePortraitOf({.system = separable("p", "0"),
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

QTEST_APPLESS_MAIN(PhasePortraitTest)
#include "phase_portrait_test.moc"
