#include "core/accuracy/cost.h"
#include "core/maps/stability_map.h"
#include "core/scene/method_choice.h"
#include "core/simulation/field.h"
#include "tests/app/claims.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson.h"
#include "ui/view/view.h"

#include <QFileInfo>
#include <QRegularExpression>

using namespace parasol;
using namespace parasol::test;

namespace {

QStringList numbersIn(const std::string& notes) {
    static const QRegularExpression formulas(
        R"(\$\$[^$]+\$\$|\$[^$]+\$|RK4|π/2|V″ < 0|2 atan\(h/2\)|α = \(.*?\)(?=\.)|Γ\(N − 1\)/\(4πR²\))");
    static const QRegularExpression number(R"(\d+(\.\d+)?)");
    QStringList found;
    for (const QRegularExpressionMatch& match : number.globalMatch(asText(notes).remove(formulas)))
        found << match.captured();
    return found;
}

} // namespace

class NotesTest : public QObject {
    Q_OBJECT

private slots:
    void everyQuotedNumberIsTrue_data() {
        QTest::addColumn<QString>("path");
        for (const Example& example : builtInExamples())
            QTest::newRow(qPrintable(example.name)) << ":/examples/" + example.name + ".json";
        const Lesson course(Lesson::course);
        for (int slide = 0; slide < course.count(); ++slide)
            QTest::newRow(qPrintable(QFileInfo(course.path(slide)).baseName())) << course.path(slide);
    }

    void everyQuotedNumberIsTrue() {
        QFETCH(QString, path);
        auto [scene, warnings] = loadScene(path);
        QStringList viewWarnings;
        readView(scene.view, &viewWarnings);
        QVERIFY(warnings.empty());
        QVERIFY(viewWarnings.empty());
        QVERIFY(!scene.notes.empty());
        QVERIFY(failuresOf(simulate(scene)).empty());

        const auto claimed = allClaims().extract(QTest::currentDataTag());
        const State values = claimed ? claimed.mapped()(scene) : State();
        const QStringList quoted = numbersIn(scene.notes);
        QCOMPARE(std::size_t(quoted.size()), values.size());
        for (int i = 0; i < quoted.size(); ++i)
            QCOMPARE(QString::number(values[i], 'f', int(quoted[i].section(u'.', 1).size())), quoted[i]);
    }

    void theManualsTablesOfParasitesAreTrue() {
        const QString page = contentsOf(":/manual/methods.md");
        const auto check = [&page](const QString& rowStart, const State& sizes) {
            const QStringList cells = page.section("\n| " + rowStart, 1, 1).section(u'\n', 0, 0).split(u'|').mid(1);
            QCOMPARE(std::size_t(cells.size()), sizes.size() + 1);
            for (std::size_t i = 0; i < sizes.size(); ++i) {
                const QString quoted = cells[qsizetype(i)].section(u',', 0, 0).trimmed();
                QCOMPARE(QString::number(sizes[i], 'f', int(quoted.section(u'.', 1).size())), quoted);
            }
        };
        const auto underEachVariant = [](const Scene& scene) {
            State sizes;
            for (const Variant variant : {Variant::Plain, Variant::Corrected, Variant::Projected, Variant::Filtered})
                sizes.push_back(parasiteUnder(scene, withVariant(methodsOf(scene).front(), variant)));
            return sizes;
        };
        const Scene cures = loadScene("cures").scene;
        State blends;
        for (const double theta : {0.0, 1.0 / 3, 0.6, 0.8, 1.0})
            blends.push_back(parasiteUnder(cures, blendOf(theta)));
        check("parasite ", blends);
        check("pendulum from (3, 0)", underEachVariant(cures));
        check("the same from", underEachVariant(with(with(cures, &Scene::orbits, {{1.5, 0}}), &Scene::duration, 700)));
        check("the guiding centre", underEachVariant(loadScene("tokamak").scene));
    }

    void theManualsTableOfCostsIsTrue() {
        const QString page = contentsOf(":/manual/methods.md");
        std::vector<Method> methods(oneStepMethods().begin(), oneStepMethods().end());
        methods.insert(methods.end(), {Rule::Trapezoidal, Rule::Midpoint});
        for (const Method& method : methods) {
            const QStringList cells =
                page.section("\n| `" + asText(method.name) + "` ", 1, 1).section(u'\n', 0, 0).split(u'|');
            const Scene scene = withOnly({.orbits = {{1.5, 0}}, .h = 0.1, .duration = 10}, method);
            const CostPoint cost = studyCost(scene).lines.front().points.front();
            const auto toOneDigit = [](double value) { return QString::number(value, 'e', 0).toDouble(); };
            QCOMPARE(cells.size(), 7);
            CHECK_CONTAINS(summaryOf(method), "order " + cells[1].trimmed());
            QCOMPARE(cells[2].toDouble(), std::round(double(cost.evaluations) / 100));
            QCOMPARE(cells[3].toDouble(), toOneDigit(cost.error.value_or(NAN)));
            QCOMPARE(cells[4].toDouble(), toOneDigit(driftOf(scene)));
            QCOMPARE(cells[5].toDouble(), toOneDigit(driftOf(with(scene, &Scene::duration, 10'000))));
        }
    }

    void eulersPendulumsSpiralOutwardsAndInwards() {
        const Scene scene = loadScene("euler").scene;
        const Track rising = energyOf(only(scene, 0));
        const Track falling = energyOf(only(scene, 1));
        for (const std::size_t step : {0U, 40U, 80U})
            QVERIFY(rising.at(step + 40)[0] > rising.at(step)[0] && falling.at(step + 40)[0] < falling.at(step)[0]);
    }

    void onKeplersEllipseOnlyRk4DriftsOn() {
        const Scene scene = loadScene("kepler").scene;
        const Scene shorter = with(scene, &Scene::duration, scene.duration / 10);
        QVERIFY(driftOf(only(scene, 0)) > 9 * driftOf(only(shorter, 0)));
        for (const std::size_t method : {1U, 2U}) {
            QVERIFY(driftOf(only(scene, method)) < 1.01 * driftOf(only(shorter, method)));
            // The exact ellipse keeps to x ≤ 0.4.
            const Track points = orbitFor(only(scene, method), {.exact = false, .modified = false}).discrete;
            QVERIFY(largestValue(points, 0, -2) - 2 > 1.5);
        }
        const Cost cost = studyCost(with(scene, &Scene::duration, 1));
        QCOMPARE(cost.lines[0].points[0].evaluations, cost.lines[1].points[0].evaluations);
    }

    void explicitEulerDrivesJupiterAway() {
        const Scene scene = loadScene("solar-system").scene;
        const auto lastDistance = [&](std::size_t method) {
            const Track points = orbitFor(only(scene, method), {.exact = false, .modified = false}).discrete;
            return distanceBetween(points.at(points.endStep() - 1).first(3), State(3));
        };
        QVERIFY(lastDistance(0) > 8 && lastDistance(1) < 6 && lastDistance(2) < 6);
    }

    void eachSlideOpensOnWhatItsNotesClaim() {
        const Lesson course(Lesson::course);
        for (int slide = 0; slide < course.count(); ++slide) {
            const Scene scene = loadScene(course.path(slide)).scene;
            // The notes speak of the whole run, so the slide must not open at its start.
            QVERIFY2(readView(scene.view).time > 0.9 * scene.duration, qPrintable(course.path(slide)));
        }
        const Scene modified = loadScene(":/lessons/course/04-modified-equation.json").scene;
        const Orbit orbit = orbitFor(modified);
        const auto shown = std::size_t(readView(modified.view).time.value_or(0) / modified.h);
        QCOMPARE(distanceBetween(orbit.discrete.at(shown), orbit.exact.mesh.at(shown)), toExact(modified));
        const Scene turning = loadScene(":/lessons/course/08-grow-or-turn.json").scene;
        QVERIFY(misfitOf(turning) < 0.01 * parasiteOf(turning));
    }

    void theCoursesFormulasAreTrue() {
        const double q = 0.7;
        const double p = -1.3;
        CHECK_NEAR(principalField({}, Rule::Midpoint, 2, {q, p}).f.at(1),
                   (State{-2 * p * std::cos(q) / 24, (2 * std::cos(q) - p * p) * std::sin(q) / 24}), 1e-15);
        const Track z =
            orbitFor({.orbits = {{q, p}}, .rule = RuleChoice::Trapezoidal, .h = 0.3, .duration = 1}).discrete;
        CHECK_NEAR(plusScaled(stateOf(z.at(0)), 2 * 0.3, State{z.at(1)[1], -std::sin(z.at(1)[0])}), z.at(2), 1e-15);
    }

    void theLocalRateIsProportionalToTheBlend() {
        const SystemDefinition system = loadScene("blend").scene.system;
        for (const double theta : {0.0, 0.6, 1.0}) {
            double rate = 0;
            for (const std::complex<double> value : parasiticEigenvalues(system, blendOf(theta), {2.5, 0.3}))
                rate = std::max(rate, value.real());
            CHECK_NEAR(rate, theta * std::sqrt(-std::cos(2.5)), 1e-13);
        }
    }

    void eachCureHasThePriceThatTheNotesName() {
        const Scene scene = loadScene(":/lessons/course/18-price.json").scene;
        const std::vector<CostLine> lines = studyCost(scene).lines;
        const auto work = [&](std::size_t method) { return double(lines.at(method).points.front().evaluations); };
        QVERIFY(work(0) <= steps(scene));
        QVERIFY(work(1) > 5 * work(0));
        QVERIFY(work(2) > 5 * work(0));
        QVERIFY(work(3) < 1.1 * work(0));
        for (const std::size_t other : {0, 2, 3})
            QVERIFY(orderAtTheEnd(lines[1]) > orderAtTheEnd(lines[other]) + 1.5);
    }

    void whatProjectionLeavesIsTheFloorOfTheMeasurement() {
        const Scene scene = only(loadScene("cures").scene, 2);
        const Orbit orbit = orbitFor(scene, {.parasite = true});
        // The exact solution has no parasite, and its eighth difference is as large.
        constexpr std::array<double, 9> weights{1, -8, 28, -56, 70, -56, 28, -8, 1};
        double floor = 0;
        for (std::size_t first = 0; first + weights.size() <= orbit.exact.mesh.endStep(); ++first) {
            State sum(2);
            for (std::size_t i = 0; i < weights.size(); ++i)
                sum = plusScaled(sum, weights.at(i) / 256, stateOf(orbit.exact.mesh.at(first + i)));
            floor = std::max(floor, std::hypot(sum[0], sum[1]));
        }
        QVERIFY(largestValue(orbit.parasite) < 1.5 * floor);
    }

    void theProjectedGuidingCentreLosesThePhase() {
        QVERIFY(toExact(only(loadScene("tokamak").scene, 1)) > std::numbers::pi);
    }

    void theSheetWindsUpAndItsShapeIsRight() {
        const Orbit orbit = orbitFor(loadScene("vortex-sheet").scene, {.modified = false, .draft = true});
        const auto place = [](std::span<const double> q, std::size_t k) {
            return std::complex(q[2 * k], q[2 * k + 1]);
        };
        constexpr std::size_t inSpiral = 50;
        const auto centre = [&](std::span<const double> q) {
            std::complex<double> sum;
            for (std::size_t k = 0; k < inSpiral; ++k)
                sum += place(q, k) / double(inSpiral);
            return sum;
        };
        const std::size_t last = orbit.discrete.endStep() - 1;
        State angles(inSpiral);
        for (std::size_t step = 0; step < last; ++step) {
            const auto now = orbit.discrete.at(step);
            const auto next = orbit.discrete.at(step + 1);
            for (std::size_t k = 0; k < inSpiral; ++k)
                angles[k] += std::arg((place(next, k) - centre(next)) / (place(now, k) - centre(now)));
        }
        QVERIFY(std::ranges::max(angles) > 2 * std::numbers::pi);
        double farthest = 0;
        for (std::size_t k = 0; k < inSpiral; ++k)
            farthest =
                std::max(farthest, std::abs(place(orbit.discrete.at(last), k) - place(orbit.exact.mesh.at(last), k)));
        QVERIFY(farthest > 0.1);
        QVERIFY(std::abs(centre(orbit.discrete.at(last)) - centre(orbit.exact.mesh.at(last))) < 0.01);
    }

    void bothRulesTurnThePairTooFastByTheSameAmount() {
        const Scene scene = loadScene("vortex-pair").scene;
        for (const RuleRun& run : simulate(scene).runs) {
            const auto second = [](const Track& track) { return std::complex(track.at(100)[2], track.at(100)[3]); };
            CHECK_NEAR(std::arg(second(run.orbits[0].modified.mesh) / second(run.orbits[0].exact.mesh)),
                       100 * std::pow(scene.h / std::numbers::pi, 3) / 6, 1e-9);
        }
    }

    void theOctagonBreaksUpAndTheHexagonHolds() {
        const auto wobble = [](const char* name) {
            const Track path = orbitFor(loadScene(name).scene).exact.mesh;
            double largest = 0;
            for (std::size_t step = 0; step < path.endStep(); ++step)
                largest = std::max(largest, std::abs(std::hypot(path.at(step)[0], path.at(step)[1]) - 1));
            return largest;
        };
        QVERIFY(wobble("vortex-hexagon") < 0.01);
        QVERIFY(wobble("vortex-octagon") > 0.1);
    }
};

QTEST_GUILESS_MAIN(NotesTest)
#include "notes_test.moc"
