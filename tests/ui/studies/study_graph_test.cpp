#include "ui/files/scene_source.h"
#include "ui/studies/study_graph.h"

#include <QTest>

using namespace parasol;

namespace {

/// The arguments of every computation of the two studies below, in order.
QList<double> computed;

double doubled(double value, const Control&) {
    computed << value;
    return 2 * value;
}

JobFor<double> stepJob(const StudyInput& input) {
    return {doubled, input.scene.h};
}

const StudyOf<double> stepStudy(stepJob, {.pinning = Study::Pinning::WithSameVariables});

JobFor<double> timeJob(const StudyInput& input) {
    if (!input.display.time)
        return KeepLastJob();
    return {doubled, *input.results.of(stepStudy) + *input.display.time};
}

const StudyOf<double> timeStudy(timeJob, {.reads = {&stepStudy}, .followsTime = true, .drawnAsTraces = false});

struct Fixture {
    Scene scene{.orbits = {{1, 0}}, .h = 0.25, .duration = 2};
    View view{};
    PaneNeeds needs{.studies = {&stepStudy, &timeStudy}};
    DisplayState display{};
    Results results{};
    StudyGraph graph{needs.studies};

    QList<double> update(const StudyGraph::Filter& filter = {}) {
        computed.clear();
        graph.compute(scene, view, needs, display, results, {}, filter);
        return computed;
    }
};

} // namespace

class StudyGraphTest : public QObject {
    Q_OBJECT

private slots:
    void aStudyRunsAgainOnlyWhenItsArgumentsChange() {
        Fixture test;
        QCOMPARE(test.update(), QList{0.25});
        QCOMPARE(*test.results.of(stepStudy), 0.5);
        test.scene.title = "other words";
        QVERIFY(test.update().empty());
        QCOMPARE(test.results.simulation()->jobNumber, 1U);
        test.scene.duration = 3;
        QVERIFY(test.update().empty());
        QCOMPARE(test.results.simulation()->jobNumber, 2U);
        test.scene.h = 0.5;
        QCOMPARE(test.update(), QList{0.5});
    }

    void aStudyReadsTheNewResultOfAnEarlierOne() {
        Fixture test;
        test.display.time = 1;
        QCOMPARE(test.update(), (QList{0.25, 1.5}));
        test.scene.h = 0.5;
        QCOMPARE(test.update(), (QList{0.5, 2.0}));
        test.display.time.reset();
        QVERIFY(test.update().empty());
        QCOMPARE(*test.results.of(timeStudy), 4.0);
    }

    void aTickOfTheClockAsksOnlyTheStudiesThatFollowIt() {
        Fixture test;
        test.update();
        const Results before = test.results;
        test.scene.h = 0.5;
        test.display.time = 1;
        QCOMPARE(test.update(&Study::followsTime), QList{1.5});
        QVERIFY(test.results.continues(before));
    }

    void whatIsNotShownIsDroppedAndNotComputed() {
        Fixture test;
        test.update();
        const Results before = test.results;
        test.needs.studies.clear();
        QVERIFY(test.update().empty());
        QVERIFY(!test.results.of(stepStudy));
        QVERIFY(!test.results.continues(before));
        test.needs.studies = {&stepStudy};
        QCOMPARE(test.update(), QList{0.25});
    }

    void thePinnedSceneGetsTheSameStudies() {
        Fixture test;
        test.update();
        test.view.pinned = test.scene;
        QCOMPARE(test.update(), QList{0.25});
        test.scene.h = 0.5;
        QCOMPARE(test.update(), QList{0.5});
        QCOMPARE(*test.results.of(stepStudy, Subject::Pinned), 0.5);
        QCOMPARE(test.results.simulation(Subject::Pinned)->scene.h, 0.25);

        // A scene with other variables is still simulated, but has no place in the panes.
        test.view.pinned = loadScene("lotka-volterra").scene;
        QVERIFY(test.update().empty());
        QVERIFY(test.results.simulation(Subject::Pinned) && !test.results.of(stepStudy, Subject::Pinned));
        test.view.pinned.reset();
        test.update();
        QVERIFY(!test.results.simulation(Subject::Pinned));
    }
};

QTEST_MAIN(StudyGraphTest)
#include "study_graph_test.moc"
