#include "core/accuracy/convergence.h"
#include "core/plane/backdrop.h"
#include "core/tables/csv.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

class SimulationTest : public QObject {
    Q_OBJECT

private slots:
    void measuresAnAlternatingPartExactly() {
        // With no force and a kick, the points hop between two places.
        const Track parasite =
            orbitFor({separable("0", "0"), {{1, 2}}, RuleChoice::Midpoint, 1, 12, 0, Start::Exact, {0.6, 0.8}},
                     {.parasite = true})
                .parasite;
        QCOMPARE(parasite.firstStep, 4U);
        QCOMPARE(parasite.endStep(), 9U);
        CHECK_NEAR(parasite.at(6)[0], 0.5, 1e-15);
    }

    void keepsTheLinearImpulse() {
        const Scene scene{vortexSystem({1, -2, 3}), {{0, 0, 1, 0, 0, 1}}, RuleChoice::Midpoint, 0.1, 5};
        const Track impulse = orbitFor(scene, {.energy = true}).impulse;
        CHECK_NEAR(impulse.at(0), (State{-2, 3, 1}), 0);
        QVERIFY(largestDrift(impulse, 0) + largestDrift(impulse, 1) < 1e-13);
    }

    void deliversTheBulletsFirstAndCanBeStopped() {
        std::stop_source stop;
        bool bulletsAlone = false;
        const Simulation result = simulate({.orbits = {{1, 0}}, .h = 0.1, .duration = 1e4, .order = 16}, {},
                                           {stop.get_token()}, [&](const Simulation& piece) {
                                               const Orbit& orbit = piece.runs.back().orbits[0];
                                               bulletsAlone |= orbit.discrete.outcome.status == Status::Complete &&
                                                               orbit.modified.mesh.rows.empty();
                                               if (!piece.runs[0].orbits[0].modified.mesh.rows.empty())
                                                   stop.request_stop();
                                           });
        QVERIFY(bulletsAlone);
        QVERIFY(!result.finished);
        const Orbit& orbit = result.runs[0].orbits[0];
        QCOMPARE(orbit.discrete.endStep(), 100'001U);
        QCOMPARE(orbit.modified.mesh.outcome.status, Status::Cancelled);
        QVERIFY(failuresOf(result).empty());
    }

    void fitsSlopesOnlyWhereAPowerHolds() {
        const Convergence convergence = studyConvergence({.orbits = {{3, 0}}, .h = 0.35, .duration = 16.8, .order = 6});
        QCOMPARE(convergence.lines.size(), 8U);
        for (const ConvergenceLine& line : convergence.lines) {
            QVERIFY(line.slope);
            QVERIFY(std::abs(*line.slope - (line.order + 2)) < 0.1);
            CHECK_NEAR(line.points.at(2).h, 0.175, 0);
            // At the scene's own h the trapezoidal rule's error is its parasite.
            QCOMPARE(line.points[0].fitted, line.rule == Rule::Midpoint);
        }
        for (const ConvergenceLine& line : studyConvergence({vortexSystem({1, -1}), {{0, 1, 0, -1}}}).lines)
            QVERIFY(!line.slope);
    }

    void levelCurvesKeepH() {
        const std::vector<Polyline> curves = levelCurves({}, {0, 0}, 0, 1, {-3, 3, -2, 2});
        QVERIFY(curves.size() >= 14);
        const auto energy = [](const std::array<double, 2>& point) {
            return point[1] * point[1] / 2 - std::cos(point[0]);
        };
        for (const Polyline& curve : curves)
            for (const auto& point : curve)
                CHECK_NEAR(energy(point), energy(curve.front()), 5e-4);
    }

    void streamlinesCircleOneVortex() {
        const std::vector<Polyline> curves = streamlines({2}, {0.51, 0}, {-3, 3, -3, 3});
        QVERIFY(curves.size() >= 20);
        const auto radius = [](const std::array<double, 2>& point) { return std::hypot(point[0] - 0.51, point[1]); };
        for (const Polyline& curve : curves)
            for (const auto& point : curve)
                CHECK_NEAR(radius(point), radius(curve.front()), 4e-3);
    }

    void aLongTableKeepsItsRowsInOrder() {
        const auto cells = [](CsvWriter& csv, std::size_t row) {
            csv.count(row);
            csv.number(row % 7 == 0 ? notANumber : -0.5 * double(row % 7 - 1));
        };
        const std::array<std::string, 7> values{"", "0", "-0.5", "-1", "-1.5", "-2", "-2.5"};
        // So wide a table has blocks of 11 rows, and 176 rows at a time.
        for (const std::size_t rows : {0U, 1U, 11U, 176U, 177U, 500U}) {
            std::string expected;
            for (std::size_t row = 0; row < rows; ++row)
                expected += std::to_string(row) + "," + values.at(row % 7) + "\n";
            std::string table;
            QVERIFY(writeLongTable([&](std::string_view piece) { return !table.append(piece).empty(); }, rows, 1000,
                                   cells));
            QCOMPARE(table, expected);
        }
        int offers = 0;
        QVERIFY(!writeLongTable([&](std::string_view) { return ++offers < 2; }, 500, 1000, cells));
        QCOMPARE(offers, 2);
    }
};

QTEST_APPLESS_MAIN(SimulationTest)
#include "simulation_test.moc"
