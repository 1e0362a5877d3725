#include "core/accuracy/cost.h"
#include "core/maps/stability_map.h"
#include "core/simulation/field.h"
#include "tests/support/checks.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson.h"
#include "ui/view/view.h"

#include <QFileInfo>
#include <QRegularExpression>

using namespace parasol;
using namespace parasol::test;

namespace {

/// One scene, and the values that the numbers in its notes stand for.
using Claims = std::function<State(const Scene&)>;

double parasiteOf(Scene scene, RuleChoice rule) {
    scene.rule = rule;
    return largestValue(orbitFor(scene, {.exact = false, .modified = false, .parasite = true}).parasite);
}

double parasiteOf(const Scene& scene) {
    return parasiteOf(scene, scene.rule == RuleChoice::Both ? RuleChoice::Trapezoidal : scene.rule);
}

template <class Value>
Scene with(Scene scene, Value Scene::*member, const std::type_identity_t<Value>& value) {
    scene.*member = value;
    return scene;
}

double toModified(const Scene& scene) {
    const Orbit orbit = orbitFor(scene);
    return largestDistance(orbit.discrete, orbit.modified.mesh);
}

double toExact(const Scene& scene) {
    const Orbit orbit = orbitFor(scene);
    return largestDistance(orbit.discrete, orbit.exact.mesh);
}

double misfitOf(const Scene& scene) {
    return largestMisfit(orbitFor(scene, {.full = true}));
}

double predictedParasite(const Scene& scene) {
    const Track full = orbitFor(scene, {.full = true}).full.mesh;
    double largest = 0;
    for (std::size_t step = 0; step < full.endStep(); ++step)
        largest = std::max(largest, std::hypot(full.at(step)[2], full.at(step)[3]));
    return largest;
}

/// Of the second vortex about the origin, over the first step.
double angularSpeed(const Scene& scene) {
    const Track path = orbitFor(scene).exact.mesh;
    return std::arg(std::complex(path.at(1)[2], path.at(1)[3]) / std::complex(path.at(0)[2], path.at(0)[3])) / scene.h;
}

double leastFirstIntensity(Scene scene, double g) {
    scene.system.parameters[0].value = g;
    const Track path = orbitFor(scene).exact.mesh;
    double least = 1;
    for (std::size_t step = 0; step < path.endStep(); ++step)
        least = std::min(least, std::pow(std::hypot(path.at(step)[0], path.at(step)[1]), 2));
    return least;
}

double steps(const Scene& scene) {
    return double(stepCount(scene));
}

Scene only(const Scene& scene, std::size_t method) {
    return withOnly(scene, methodsOf(scene).at(method));
}

double parasiteUnder(const Scene& scene, const Method& method) {
    return largestValue(
        orbitFor(withOnly(scene, method), {.exact = false, .modified = false, .parasite = true}).parasite);
}

State parasiteInEachPanel(const Scene& scene) {
    State sizes;
    for (const Method& method : methodsOf(scene))
        sizes.push_back(parasiteUnder(scene, method));
    return sizes;
}

Track energyOf(const Scene& scene) {
    return orbitFor(scene, {.exact = false, .modified = false, .energy = true}).energy;
}

double driftOf(const Scene& scene) {
    return largestDrift(energyOf(scene), 0);
}

double energyLostBy(const Scene& scene) {
    const Track energy = energyOf(scene);
    return energy.at(0)[0] - energy.at(energy.endStep() - 1)[0];
}

/// For a claim that a value stays below a bound: the bound if it does, and otherwise what no note quotes.
double below(double bound, double value) {
    return value < bound ? bound : NAN;
}

/// Both parasites, and that of the smaller step at a late time.
State halvingClaims(const Scene& scene) {
    const Scene longer = with(scene, &Scene::duration, 700);
    return joined(parasiteInEachPanel(scene), {longer.duration, parasiteUnder(longer, methodsOf(scene).at(1))});
}

/// The order of a line's last two points.
double orderAtTheEnd(const CostLine& line) {
    const CostPoint& fine = line.points.back();
    const CostPoint& coarse = line.points.at(line.points.size() - 2);
    return std::log(coarse.error.value_or(NAN) / fine.error.value_or(NAN)) / std::log(coarse.h / fine.h);
}

/// The scenes that compare methods.
std::map<QString, Claims> claimsOnMethods() {
    return {
        {"halving", [](const Scene& s) { return joined({s.h}, halvingClaims(s)); }},
        {"15-halving", halvingClaims},
        {"blend",
         [](const Scene& s) {
             const State sizes = parasiteInEachPanel(s);
             return State{sizes[1], spreadOf(methodsOf(s)[1]).value(), parasiteUnder(s, blendOf(0.8)), 0.8,
                          sizes[2], spreadOf(methodsOf(s)[2]).value()};
         }},
        {"16-blend",
         [](const Scene& s) {
             return State{
                 spreadOf(methodsOf(s)[0]).value(), parasiteInEachPanel(s)[0], 0.8, parasiteUnder(s, blendOf(0.8)), 1,
                 parasiteUnder(s, blendOf(1))};
         }},
        {"cures", parasiteInEachPanel},
        {"17-cures", parasiteInEachPanel},
        {"18-price",
         [](const Scene& s) {
             const Scene longer = with(s, &Scene::duration, 700);
             return State{orderAtTheEnd(studyCost(only(s, 1)).lines.front()), longer.duration,
                          energyLostBy(only(longer, 3)), below(0.01, driftOf(only(longer, 2)))};
         }},
        {"tokamak",
         [](const Scene& s) {
             const State sizes = parasiteInEachPanel(s);
             return State{sizes[0], sizes[1], below(0.0002, driftOf(only(s, 1)))};
         }},
        {"19-tokamak",
         [](const Scene& s) {
             const Method filtered = withVariant(methodsOf(s)[0], Variant::Filtered);
             return joined(parasiteInEachPanel(s), {below(0.0002, driftOf(only(s, 1))), parasiteUnder(s, filtered),
                                                    driftOf(withOnly(s, filtered))});
         }},
    };
}

/// For each scene whose notes have numbers, their values in order. Numbers within formulas are left out.
std::map<QString, Claims> claims() {
    return {
        {"pendulum",
         [](const Scene& s) {
             return joined({steps(s), s.h}, joined(s.orbits[0], s.orbits[1]));
         }},
        {"pendulum-separatrix", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"leapfrog",
         [](const Scene& s) {
             return State{s.system.strengths[0], s.system.strengths[2], s.h, parasiteOf(s), s.duration};
         }},
        {"leapfrog-zoom", [](const Scene& s) { return State{s.h}; }},
        {"pendulum-map", [](const Scene& s) { return State{s.duration}; }},
        {"henon-heiles", [](const Scene& s) { return State{orbitFor(s, {.energy = true}).energy.at(0)[0]}; }},
        {"dnls",
         [](const Scene& s) {
             return State{leastFirstIntensity(s, 3.8) < 0.1 && leastFirstIntensity(s, 4.2) > 0.5 ? 4.0 : 0.0};
         }},
        {"lotka-volterra", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"lotka-volterra-symmetric", [](const Scene& s) { return State{parasiteOf(s)}; }},
        {"henon-heiles-section",
         [](const Scene& s) {
             return State{orbitFor(s, {.energy = true}).energy.at(0)[0], 0};
         }},
        {"vortex-pair",
         [](const Scene& s) {
             return State{s.system.strengths[0], s.orbits[0][0] - s.orbits[0][2], angularSpeed(s)};
         }},
        {"vortex-dipole",
         [](const Scene& s) {
             return State{s.orbits[0][1] - s.orbits[0][3], orbitFor(s).exact.mesh.at(1)[0] / s.h};
         }},
        {"vortex-hexagon",
         [](const Scene& s) {
             return State{angularSpeed(s), s.orbits[0][0] - 1};
         }},
        {"vortex-octagon",
         [](const Scene& s) {
             return State{angularSpeed(s), s.orbits[0][0] - 1};
         }},
        {"vortex-sheet", [](const Scene& s) { return State{double(s.system.strengths.size())}; }},
        {"03-two-points", [](const Scene& s) { return State{s.kick[0]}; }},
        {"04-modified-equation",
         [](const Scene& s) {
             const Scene finer = with(s, &Scene::h, 0.25);
             return State{toExact(s), toModified(s), finer.h, toExact(s) / toExact(finer),
                          toModified(s) / toModified(finer)};
         }},
        {"05-order",
         [](const Scene& s) {
             return State{readView(s.view).magnification,
                          double(s.order),
                          toModified(s),
                          4,
                          6,
                          toModified(with(s, &Scene::order, 4)),
                          toModified(with(s, &Scene::order, 6))};
         }},
        {"06-energy",
         [](const Scene& s) {
             const Scene lower = with(s, &Scene::order, 2);
             return State{driftOf(s), largestDrift(energyOf(s), 1), double(lower.order),
                          largestDrift(energyOf(lower), 1)};
         }},
        {"08-grow-or-turn", [](const Scene& s) { return State{readView(s.view).magnification}; }},
        {"07-parasites",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(s, RuleChoice::Midpoint)};
         }},
        {"09-start",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(*readView(s.view).pinned)};
         }},
        {"10-full-system",
         [](const Scene& s) {
             return State{parasiteOf(s), misfitOf(s), 0, misfitOf(with(s, &Scene::order, 0))};
         }},
        {"11-long-time",
         [](const Scene& s) {
             return State{parasiteOf(with(s, &Scene::duration, 2000 * s.h)), 2000, parasiteOf(s), steps(s),
                          parasiteOf(s, RuleChoice::Midpoint)};
         }},
        {"12-beyond-all-orders",
         [](const Scene& s) {
             return State{predictedParasite(s), parasiteOf(s), 18, misfitOf(with(s, &Scene::anchor, 18))};
         }},
        {"13-vortices",
         [](const Scene& s) {
             return State{parasiteOf(s), parasiteOf(s, RuleChoice::Midpoint), 0.25,
                          parasiteOf(with(s, &Scene::h, 0.25))};
         }},
        {"14-gauge",
         [](const Scene& s) {
             Scene oneSided = s;
             oneSided.system.alpha = {"log(v)/u", "0"};
             return State{parasiteOf(s), 0, parasiteOf(oneSided)};
         }},
    };
}

QStringList numbersIn(const std::string& notes) {
    static const QRegularExpression formulas(
        R"(\$\$[^$]+\$\$|\$[^$]+\$|π/2|V″ < 0|2 atan\(h/2\)|α = \(.*?\)(?=\.)|Γ\(N − 1\)/\(4πR²\))");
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

        std::map<QString, Claims> all = claims();
        all.merge(claimsOnMethods());
        const auto claimed = all.extract(QTest::currentDataTag());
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
            for (std::size_t i = 0; i < variants().size(); ++i)
                sizes.push_back(parasiteUnder(scene, withVariant(methodsOf(scene).front(), Variant(i))));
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
