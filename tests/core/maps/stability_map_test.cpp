#include "core/maps/map_queue.h"
#include "core/maps/stability_map.h"
#include "core/numbers/spectrum.h"
#include "core/numbers/tape.h"
#include "tests/support/checks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// Empty if the maps fail at the same points, and agree at the others.
std::string disagreement(State a, State b, double tolerance) {
    for (State* values : {&a, &b})
        std::ranges::replace_if(
            *values, [](double value) { return std::isnan(value); }, -1e9);
    return discrepancy(a, b, tolerance);
}

} // namespace

class StabilityMapTest : public QObject {
    Q_OBJECT

private slots:
    void theLocalRateOfThePendulum() {
        const MapRequest request{MapKind::Local, Rule::Trapezoidal, {"q", -3.5, 3.5, 71}, {"p", -1, 1, 2}};
        const StabilityMap map = computeMap({}, request);
        for (int column = 0; column < 71; ++column)
            CHECK_NEAR(map.values[71 + column], std::sqrt(std::max(0.0, -std::cos(request.x.at(column)))), 1e-14);
        CHECK_NEAR(computeMap({}, {MapKind::Local, Rule::Midpoint, request.x, request.y}).values, State(142), 0);
    }

    void thePredictedGrowthAtASaddle() {
        // With V = −k²q²/2, P is constant, and for k = 1 it is symmetric with the rate 1.
        const StabilityMap map = computeMap({separable("p^2/2", "-q^2/2"), {}, RuleChoice::Both, 0.5, 3},
                                            {MapKind::Predicted, Rule::Trapezoidal, {"q", 0, 1, 2}, {"p", 0, 1, 2}});
        CHECK_NEAR(map.values, State(4, std::exp(3.0)), 1e-7);
    }

    void theMeasuredMapIsTheRunsLargestParasite() {
        const Scene scene{lotkaVolterra(), {{2, 1}}, RuleChoice::Midpoint, 0.1, 3, 2, Start::Legendre, {0.01, 0}};
        const MapRequest request{MapKind::Measured, Rule::Midpoint, {"h", 0.05, 0.15, 3}, {"b", 1, 2, 2}};
        const StabilityMap map = computeMap(scene, request);
        for (int cell = 0; cell < 6; ++cell) {
            const Scene there =
                withAxisValue(withAxisValue(scene, "h", request.x.at(cell % 3)), "b", request.y.at(cell / 3));
            CHECK_NEAR(map.values[cell], largestValue(orbitFor(there, {.parasite = true}).parasite), 1e-12);
        }
    }

    void everyVectorPathAgreesWithTheScalarOne() {
        Random random(11);
        const SystemDefinition everyFunction =
            separable("sqrt(1 + p^2) + tan(p/4) + sinh(p)/9 + asin(p/3) p",
                      "cosh(q) + tanh(q)^2 + acos(q/3) + atan(q) + (2 + q)^k + exp(-q)", {{"k", 1.5}});
        const std::vector<std::tuple<Scene, MapAxis, MapAxis>> cases{
            {{.orbits = {{1, 0}}, .h = 0.3, .duration = 6}, {"q", -2, 2, 9}, {"h", 0.1, 0.4, 8}},
            {{everyFunction, {{0.3, 0.1}}, RuleChoice::Both, 0.1, 1.5}, {"q", -0.4, 0.4, 5}, {"k", 1, 2, 3}},
            {{lotkaVolterra(), {{2, 1}}, RuleChoice::Both, 0.05, 1}, {"u", -0.75, 2.25, 4}, {"v", -1, 2, 3}},
            {{randomSystem(random, 4), {{0.3, 0.1, -0.2, 0.2}}, RuleChoice::Both, 0.1, 1},
             {"a", 0, 0.4, 3},
             {"d", 0, 0.4, 2}},
            {{vortexSystem({1, 2, -1, 1, 1}), {{0, 0, 2, 0, 0, 2, -2, 0, 0, -2}}, RuleChoice::Both, 0.2, 2},
             {"x1", 0, 2, 3},
             {"G2", 0, 2, 2}}};
        for (auto [scene, x, y] : cases)
            for (const Rule rule : bothRules)
                for (int variant = 0; variant < 6; ++variant) {
                    const MapRequest request{variant < 2 ? MapKind(variant) : MapKind::Measured, rule, x, y};
                    scene.start = Start(std::max(0, variant - 2));
                    const State scalar = computeMap(scene, request, {}, {std::nullopt}).values;
                    QVERIFY(std::ranges::any_of(scalar, [](double value) { return std::isfinite(value); }));
                    for (const InstructionSet set : availableInstructionSets()) {
                        const std::string difference =
                            disagreement(computeMap(scene, request, {}, {set}).values, scalar, 1e-10);
                        QVERIFY2(difference.empty(),
                                 qPrintable(asText(x.name + y.name + ", " + difference) +
                                            QString(", rule %1, variant %2").arg(int(rule)).arg(variant)));
                    }
                }
    }

    void doesNotDependOnTheThreads() {
        const Scene chaotic{.h = 0.35, .duration = 200};
        for (const Rule rule : bothRules) {
            const MapRequest request{MapKind::Measured, rule, {"q", -3, 3, 31}, {"p", -2, 2, 17}};
            const State one = computeMap(chaotic, request, {}, {.threads = 1}).values;
            QCOMPARE(disagreement(computeMap(chaotic, request, {}, {.threads = 5}).values, one, 0), "");
        }
    }

    void aRefilledLaneGivesWhatThePointGivesAlone() {
        // Runs of unequal length, of which many fail, so that lanes are refilled at all times.
        const Scene scene{custom({"u", "v"}, {"log(v)/(2u)", "-log(u)/(2v)"}, "log(u) + 2 log(v) - u - v"),
                          {{1, 1}},
                          RuleChoice::Both,
                          0.1,
                          12};
        for (const Rule rule : bothRules)
            for (const MapKind kind : {MapKind::Predicted, MapKind::Measured}) {
                const MapRequest request{kind, rule, {"u", -0.5, 5, 23}, {"h", 0.05, 0.4, 11}};
                const State values = computeMap(scene, request, {}, {.threads = 1}).values;
                QVERIFY(std::ranges::count_if(values, [](double value) { return std::isfinite(value); }) > 10);
                QCOMPARE(disagreement(computeMap(scene, request, {}, {.threads = 3}).values, values, 0), "");
                for (int cell = 0; cell < 23 * 11; cell += 17) {
                    const double u = request.x.at(cell % 23);
                    const double h = request.y.at(cell / 23);
                    const State alone = computeMap(scene, {kind, rule, {"u", u, u, 1}, {"h", h, h, 1}}).values;
                    QCOMPARE(disagreement(alone, {values[cell]}, 1e-6), "");
                }
            }
    }

    void aDraftWithTimeEnoughHasTwoDigits() {
        const Scene scene{.h = 0.2, .duration = 20};
        for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured}) {
            const MapRequest request{kind, Rule::Trapezoidal, {"q", -3, 3, 13}, {"p", -1.9, 1.9, 9}};
            const StabilityMap draft = draftMap(scene, request, 1e6);
            QVERIFY(draft.finished);
            QCOMPARE(draft.computedShare, 1.0);
            CHECK_NEAR(draft.values, computeMap(scene, request).values, kind == MapKind::Predicted ? 0.02 : 0);
        }
    }

    void aDraftWithoutTimeStillCoversItsRegion() {
        // All its points would take minutes. The growth is the same at each, and so must the interpolation be.
        const Scene scene{separable("p^2/2", "2 q^2"), {}, RuleChoice::Both, 0.05, 200};
        const MapRequest request{MapKind::Predicted, Rule::Trapezoidal, {"q", -1, 1, 700}, {"p", -1, 1, 300}};
        const StabilityMap draft = draftMap(scene, request, 1e-9);
        QVERIFY(draft.finished);
        QVERIFY(draft.computedShare < 0.5);
        CHECK_NEAR(draft.values, State(draft.values.size(), 2), 0.02);

        std::stop_source stopped;
        stopped.request_stop();
        QVERIFY(!draftMap(scene, request, 1, {stopped.get_token()}).finished);
    }

    void aDraftFillsASlopeWithoutMottling() {
        const auto slope = [](double x, double y) { return std::exp(3 * x - 2 * y); };
        StabilityMap map{{MapKind::Measured, Rule::Midpoint, {"q", 0, 1, 17}, {"p", 0, 1, 17}}, State(289)};
        MapQueue queue(map, MapQueue::Order::CoarseToFine);
        MapQueue::Cursor points(queue, 1);
        // A grid of 5 × 5, and a scattered part of the next.
        for (int i = 0; i < 40; ++i) {
            const MapPoint point = points.take().value();
            points.settle(point, slope(point.x, point.y));
        }
        QCOMPARE(queue.settled(), 40U);
        queue.fillGaps();
        for (int row = 0; row < 17; ++row)
            for (int column = 0; column < 17; ++column)
                CHECK_NEAR(map.values[17 * row + column], slope(column / 16.0, row / 16.0), 1e-12);
    }

    void theLargestNormIsThatOfTheLargestMatrix() {
        Random random(3);
        for (const std::size_t size : {2, 3, 8}) {
            LargestNorm largest(size);
            largest.restart(1);
            double expected = 1;
            for (int i = 0; i < 700; ++i) {
                const State matrix = random.point(size * size, -1 - i % 300 * 0.01, 1);
                largest.add(matrix);
                expected = std::max(expected, normAtLeast(0, matrix, size));
            }
            CHECK_NEAR(largest.value(), expected, 1e-12);
        }
    }

    void aLargeMatrixHasItsKnownSpectrumAndCanBeStopped() {
        // Blocks that stretch by r and turn by k, mixed by a reflection: the eigenvalues are r ± ik.
        constexpr std::size_t size = 120;
        State matrix(size * size);
        for (std::size_t i = 0; i < size; i += 2) {
            matrix[i * size + i] = matrix[(i + 1) * size + i + 1] = std::sin(double(i));
            matrix[(i + 1) * size + i] = -(matrix[i * size + i + 1] = 1 + double(i) / size);
        }
        const State normal = Random(8).point(size, -1, 1);
        for (int side = 0; side < 2; ++side) {
            const State before = matrix;
            for (std::size_t row = 0; row < size; ++row) {
                const State own = slice(before, row * size, size);
                const State reflected = plusScaled(own, -2 * dot(own, normal) / dot(normal, normal), normal);
                for (std::size_t column = 0; column < size; ++column)
                    matrix[column * size + row] = reflected[column];
            }
        }
        const std::vector<std::complex<double>> values = eigenvaluesOf(matrix, size);
        QCOMPARE(values.size(), size);
        double norm = 0;
        for (std::size_t i = 0; i < size; i += 2) {
            const std::complex expected(std::sin(double(i)), 1 + double(i) / size);
            QVERIFY(std::ranges::any_of(values, [&](auto value) { return std::abs(value - expected) < 1e-12; }));
            norm = std::max(norm, std::abs(expected));
        }
        CHECK_NEAR(normAtLeast(0, matrix, size), norm, 1e-12);

        std::stop_source stopped;
        stopped.request_stop();
        QVERIFY_THROWS_EXCEPTION(Stopped, eigenvaluesOf(matrix, size, stopped.get_token()));
        QVERIFY_THROWS_EXCEPTION(Stopped, normAtLeast(0, matrix, size, stopped.get_token()));
    }

    void aFailedLaneSpoilsNoOther() {
        const Scene scene{lotkaVolterra(), {}, RuleChoice::Both, 0.0625, 1};
        for (const Rule rule : bothRules)
            for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured}) {
                const State mixed = computeMap(scene, {kind, rule, {"u", -2, 2, 5}, {"v", 2, 2, 1}}).values;
                const State sound = computeMap(scene, {kind, rule, {"u", 1, 2, 2}, {"v", 2, 2, 1}}).values;
                QVERIFY(std::isnan(mixed[0]));
                QVERIFY(std::isnan(mixed[1]));
                QVERIFY(std::isnan(mixed[2]));
                CHECK_NEAR(slice(mixed, 3, 2), sound, 0);
            }
    }
};

QTEST_APPLESS_MAIN(StabilityMapTest)
#include "stability_map_test.moc"
