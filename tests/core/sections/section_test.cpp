#include "core/sections/section.h"
#include "tests/support/checks.h"

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr double pi = std::numbers::pi;

SystemDefinition twoDegrees(const std::string& potential) {
    return custom({"x", "y", "px", "py"}, {"px/2", "py/2", "-x/2", "-y/2"}, "(px^2 + py^2)/2 + " + potential);
}

/// x = sin t, and y = cos √2 t.
Scene oscillators(double h) {
    return {.system = twoDegrees("x^2/2 + y^2"),
            .orbits = {{0, 1, 1, 0}},
            .rule = RuleChoice::Trapezoidal,
            .h = h,
            .duration = 40};
}

State timesOf(const Section& section, SectionCurve curve) {
    const Rows& rows = section.of(0, 0, curve).rows;
    State times;
    for (std::size_t i = 0; i < rows.size(); ++i)
        times.push_back(rows[i][0]);
    return times;
}

State everyTurn(double first, double period, int count) {
    State times(count);
    for (int i = 0; i < count; ++i)
        times[i] = first + i * period;
    return times;
}

} // namespace

class SectionTest : public QObject {
    Q_OBJECT

private slots:
    void exactCrossingsHaveTheirClosedFormForAnyStep() {
        for (const double h : {0.003, 0.1, 0.6, 8.0}) {
            const Section section = studySection(oscillators(h), {.variable = 0});
            // The start is on the section, and is no crossing.
            CHECK_NEAR(timesOf(section, SectionCurve::Exact), everyTurn(2 * pi, 2 * pi, 6), 1e-12);
            const double t = 12 * pi;
            const double omega = std::numbers::sqrt2;
            CHECK_NEAR(section.of(0, 0, SectionCurve::Exact).rows[5],
                       (State{t, 0, std::cos(omega * t), 1, -omega * std::sin(omega * t)}), 1e-11);
        }
    }

    void theStepsAndTheModifiedSolutionTurnAtTheDiscreteFrequency() {
        Scene scene = oscillators(0.1);
        scene.order = 12;
        scene.start = Start::Modified;
        const Section section = studySection(scene, {.variable = 0});
        const double period = 2 * pi * scene.h / std::asin(scene.h);
        CHECK_NEAR(timesOf(section, SectionCurve::Modified), everyTurn(period, period, 6), 1e-11);
        CHECK_NEAR(timesOf(section, SectionCurve::Even), everyTurn(period, period, 6), 1e-10);
        CHECK_NEAR(timesOf(section, SectionCurve::Odd), everyTurn(period, period, 6), 1e-10);
    }

    void theGapBetweenEvenAndOddIsTwiceTheParasite() {
        Scene scene = oscillators(0.1);
        scene.order = 12;
        scene.start = Start::Modified;
        scene.kick = {0, 0.01, 0, 0};
        const Section section = studySection(scene, {.variable = 0});
        const Curve full = orbitFor(scene, {.full = true, .smooth = true}).full;
        const std::span<const double> even = section.of(0, 0, SectionCurve::Even).rows[0];
        const double parasite = full.valueAfter(full.knotBefore(even[0]), even[0], 4 + 1);
        QVERIFY(std::abs(parasite) > 1e-4);
        CHECK_NEAR(even[2] - section.of(0, 0, SectionCurve::Odd).rows[0][2], 2 * parasite, 1e-8);
    }

    void anOrbitThatOnlyGrazesTheSectionCrossesIt() {
        const double level = 1 - 1e-6;
        const Section section = studySection(oscillators(0.3), {.variable = 0, .value = level});
        CHECK_NEAR(timesOf(section, SectionCurve::Exact), everyTurn(std::asin(level), 2 * pi, 7), 1e-9);
        QVERIFY(studySection(oscillators(0.3), {.value = 1 + 1e-6}).of(0, 0, SectionCurve::Exact).rows.empty());
    }

    void bothWaysAndPeriods() {
        CHECK_NEAR(timesOf(studySection(oscillators(0.1), {.bothWays = true}), SectionCurve::Exact),
                   everyTurn(pi, pi, 12), 1e-12);
        const Scene falling{.system = twoDegrees("y^2"), .orbits = {{0, 1, -1, 0}}, .h = 0.25, .duration = 10};
        const Section section = studySection(falling, {.value = 1, .bothWays = true, .period = 3});
        for (const SectionCurve curve : sectionCurves)
            CHECK_NEAR(timesOf(section, curve), (State{2, 5, 8}), 1e-12);
        const Section none = studySection(falling, {.value = 1, .period = 3});
        QVERIFY(!hasCrossings(none));
        QCOMPARE(whyNoCrossings(none), "no orbit crosses x = 1 upwards by t = 10");
    }

    void aPeriodFarBelowAStepIsReportedAndNotSkipped() {
        const Section section = studySection(oscillators(0.1), {.period = 1e-9});
        for (const SectionCurve curve : sectionCurves)
            QCOMPARE(section.of(0, 0, curve).outcome.status, Status::TooFast);
        const Section fine = studySection(oscillators(0.1), {.value = 0.005, .period = 0.01});
        CHECK_NEAR(double(timesOf(fine, SectionCurve::Odd).size()), double(timesOf(fine, SectionCurve::Exact).size()),
                   0.02);
    }

    void aRunThatBlowsUpKeepsItsCrossingsAndSaysSo() {
        const Scene scene{
            .system = twoDegrees("x^2/2 - y^4"), .orbits = {{-0.1, 0.3, 1, 0}}, .h = 0.05, .duration = 20};
        const Section section = studySection(scene, {});
        CHECK_NEAR(timesOf(section, SectionCurve::Exact), State{std::atan(0.1)}, 1e-12);
        CHECK_CONTAINS(failuresOf(section).at(0).message, "the exact solution stops at t = ");
    }

    void noiseOnTheSectionIsNoCrossingButASmallMotionIs() {
        Scene scene{
            .system = custom({"r", "phi", "pr", "L"}, {"pr/2", "L/2", "-r/2", "-phi/2"}, "pr^2/2 + L^2/(2*r^2) - 1/r"),
            .orbits = {{1.21, 0, 0, 1.1}},
            .rule = RuleChoice::Midpoint,
            .h = 0.2,
            .duration = 300};
        QVERIFY(!hasCrossings(studySection(scene, {.variable = 2})));
        QVERIFY(!hasCrossings(studySection(scene, {.variable = 0, .value = 1.21, .bothWays = true})));
        scene.orbits[0][2] = 1e-8;
        const double period = 2 * pi * std::pow(1.21, 1.5);
        CHECK_NEAR(timesOf(studySection(scene, {.variable = 2}), SectionCurve::Exact),
                   everyTurn(0.75 * period, period, 36), 1e-4);
        Scene tiny = oscillators(0.1);
        tiny.orbits = {{0, 1, 1e-30, 0}};
        CHECK_NEAR(timesOf(studySection(tiny, {}), SectionCurve::Exact), everyTurn(2 * pi, 2 * pi, 6), 1e-11);
    }

    void isInDoubtFromWhenTheRunIs() {
        const Scene chaos{.system = twoDegrees("(x^2 + y^2)/2 + x^2*y - y^3/3"),
                          .orbits = {{0, -0.2, 0.452401002062, 0}},
                          .rule = RuleChoice::Midpoint,
                          .h = 0.15,
                          .duration = 400};
        const Section section = studySection(chaos, {});
        CHECK_NEAR(section.diagnostics[0][0].exactInDoubtFrom.value_or(0), 230, 0.1);
        QCOMPARE(doubtsOf(section).at(0).message, doubtsOf(simulate(chaos)).at(0).message);
        QVERIFY(doubtsOf(studySection(oscillators(0.1), {})).empty());
    }

    void theCurvesAreSearchedBeyondTheLastStep() {
        Scene scene = oscillators(0.2);
        scene.duration = 6.39;
        CHECK_NEAR(timesOf(studySection(scene, {}), SectionCurve::Exact), State{2 * pi}, 1e-12);
        scene.duration = 6.28;
        QVERIFY(timesOf(studySection(scene, {}), SectionCurve::Exact).empty());
    }

    void namesTheTimeThatWasReallySearched() {
        // ÿ = 2y³ from (1, 1) blows up at t = 1.
        const Scene scene{.system = twoDegrees("x^2/2 - y^4/2"), .orbits = {{0, 1, 1, 1}}, .duration = 20};
        QCOMPARE(whyNoCrossings(studySection(scene, {.value = 5})), "no orbit crosses x = 5 upwards by t = 1");
    }

    void takesWhatAnEarlierSectionHas() {
        Scene scene = oscillators(0.1);
        const Section earlier = studySection(scene, {});
        scene.orbits.insert(scene.orbits.begin(), {0.3, 0, 1, 1});
        const auto firstRow = [](const Section& section, std::size_t orbit) {
            return section.of(0, orbit, SectionCurve::Odd).rows[0];
        };
        const Section later = studySection(scene, {}, {}, {}, &earlier);
        QCOMPARE(firstRow(later, 1).data(), firstRow(earlier, 0).data());
        CHECK_NEAR(firstRow(later, 0), firstRow(studySection(scene, {}), 0), 0);
        scene.h = 0.2;
        QVERIFY(firstRow(studySection(scene, {}, {}, {}, &earlier), 1)[0] != firstRow(earlier, 0)[0]);
    }

    void aNewStartHasTheSameEnergyAndRises() {
        const Scene scene{.system = twoDegrees("(x^2 + y^2)/2 + x^2*y - y^3/3"), .orbits = {{0, 0, -0.4, 0.3}}};
        const std::optional<State> start = startOnSection(scene, {}, scene.orbits[0], {1, 3}, {0.2, -0.1});
        QVERIFY(start);
        CHECK_NEAR(*start, (State{0, 0.2, std::sqrt(0.25 - 0.01 - 0.04 + 2 * 0.008 / 3), -0.1}), 1e-15);
        QVERIFY(!startOnSection(scene, {}, scene.orbits[0], {1, 3}, {0.2, 0.49}));
    }
};

QTEST_APPLESS_MAIN(SectionTest)
#include "section_test.moc"
