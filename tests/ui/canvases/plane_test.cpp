#include "tests/ui/window_driver.h"
#include "ui/edits/edits.h"
#include "ui/files/scene_source.h"

#include <QApplication>
#include <QMenu>
#include <QThread>

using namespace parasol;
using namespace parasol::test;

namespace {

int pixelsOf(const QImage& image, const QRect& area, const QColor& colour) {
    int count = 0;
    for (int y = area.top(); y <= area.bottom(); ++y)
        for (int x = area.left(); x <= area.right(); ++x)
            count += image.pixelColor(x, y) == colour ? 1 : 0;
    return count;
}

} // namespace

class PlaneTest : public QObject {
    Q_OBJECT

private slots:
    void opensOnThePapersFigurePlaying() {
        const WindowDriver user;
        QVERIFY(user.workspace().playback.playing());
        QCOMPARE(user.plane->frames().size(), 2U);
        QVERIFY(user.plane->shownResults().of(planeMapStudy)->methods.at(0).remark.contains("P = 0"));
        QVERIFY(user.window->minimumSizeHint().width() <= 1280);
        QVERIFY(user.window->minimumSizeHint().height() <= 690);
        QTRY_VERIFY(user.workspace().playback.step() > 0);
    }

    void placesDragsDeletesAndUndoes() {
        const WindowDriver user;
        const Scene first = user.scene();
        user.click({-1, 1});
        QCOMPARE(user.scene().orbits.size(), 3U);
        CHECK_NEAR(user.scene().orbits[2], (State{-1, 1}), 0.02);
        const Scene placed = user.scene();
        const std::vector<Frame> axes = user.plane->frames();
        user.drag({-1, 1}, {0.5, -2});
        CHECK_NEAR(user.scene().orbits[2], (State{0.5, -2}), 0.04);
        QVERIFY(user.settle());
        QVERIFY(user.plane->frames() == axes);
        QVERIFY(sameMathematics(user.plane->shownResults().simulation()->scene, user.scene()));
        user.press(Qt::Key_Delete);
        QVERIFY(user.scene() == first);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == placed);
        user.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        CHECK_NEAR(user.scene().orbits[2], (State{0.5, -2}), 0.04);
    }

    void removesThroughTheContextMenu() {
        const WindowDriver user;
        QContextMenuEvent event(QContextMenuEvent::Mouse, user.at({1.5, 0}, 1), {100, 100});
        QApplication::sendEvent(user.plane, &event);
        auto* menu = user.plane->findChild<QMenu*>();
        WindowDriver::clickInMenu(menu, menu->actions().front());
        QVERIFY((user.scene().orbits == std::vector<State>{{3, 0}}));
    }

    void mirrorsAndSnapsVortices() {
        WindowDriver user;
        user.choose("system", int(SystemKind::Vortices));
        QVERIFY(user.settle());
        user.clickOn("Snap to grid");
        user.click({8.05, 1.95}, Qt::ShiftModifier);
        QVERIFY((pointRow(user.scene(), 4) == State{8, 2, -1} && pointRow(user.scene(), 5) == State{8, -2, 1}));
        user.drag({8, 2}, {12.1, 1.05});
        QVERIFY((pointRow(user.scene(), 5) == State{12, -1, 1}));
        for (const QSize size : {QSize(1280, 720), QSize(1000, 900)}) {
            user.window->resize(size);
            QVERIFY(user.settle());
            const Frame frame = user.plane->frames().back();
            CHECK_NEAR((frame.x.to - frame.x.from) / frame.rect.width(),
                       (frame.y.to - frame.y.from) / frame.rect.height(), 1e-9);
        }
        user.press(Qt::Key_Delete);
        QCOMPARE(pointCount(user.scene()), 4U);
    }

    void aMirroredMapShowsWhatAClickGives_data() {
        QTest::addColumn<int>("kind");
        QTest::newRow("local") << int(MapKind::Local);
        QTest::newRow("predicted") << int(MapKind::Predicted);
        QTest::newRow("measured") << int(MapKind::Measured);
    }

    void aMirroredMapShowsWhatAClickGives() {
        const QFETCH(int, kind);
        WindowDriver user("leapfrog");
        user.clickOn("Trapezoidal");
        user.type("duration", "4");
        // Few pixels make a quick map.
        user.window->resize(760, 520);
        user.workspace().document.changeView([&](View& view) {
            view.region = Region{-1, 5, -3, 3};
            view.map = MapKind(kind);
        });
        QVERIFY(user.settle());
        const MapJob job = user.plane->shownResults().of(planeMapStudy)->job;
        user.click({-0.5, 2.5});
        const std::vector<double> moved = pointRow(user.scene(), 0);
        QVERIFY((pointRow(user.scene(), 1) == State{moved[0], -moved[1], -1}));
        QVERIFY(moved[0] < 0);
        QVERIFY(moved[1] > 2);
        QVERIFY(user.settle());
        QVERIFY(user.plane->shownResults().of(planeMapStudy)->job == job);

        const MapAxis x{"x1", moved[0], moved[0] + 1, 2};
        const MapAxis y{"y1", moved[1], moved[1] + 1, 2};
        const auto valueOf = [](const Scene& scene, const MapRequest& request) {
            return computeMap(scene, request, {}).values.front();
        };
        const double clicked = valueOf(user.scene(), {MapKind(kind), Rule::Trapezoidal, x, y});
        QVERIFY(clicked > 0);
        CHECK_NEAR(valueOf(job.scene, requestFor(job, Rule::Trapezoidal, x, y)) / clicked, 1, 1e-6);
    }

    void anExamplesWordsGoWithItsVorticesAndTheMirrorShows() {
        WindowDriver user;
        user.choose("system", int(SystemKind::Vortices));
        const Scene leapfrog = user.scene();
        QCOMPARE(leapfrog.title, "Leapfrogging vortex pairs");
        user.command("Remove All Points");
        QCOMPARE(user.scene().notes, leapfrog.notes);
        QVERIFY(user.workspace().notesAreStale());
        QVERIFY(user.settle());
        const auto mirrorShows = [&] {
            const QImage image = user.plane->grab().toImage();
            const QRect axis(user.at({-3, 0}) - QPoint(0, 2), user.at({3, 0}) + QPoint(0, 2));
            int coloured = 0;
            for (int y = axis.top(); y <= axis.bottom(); ++y)
                for (int x = axis.left(); x <= axis.right(); ++x)
                    coloured += image.pixelColor(x, y).hsvSaturation() > 60 ? 1 : 0;
            return coloured > axis.width() / 5;
        };
        user.click({-1, 2});
        QVERIFY(pointCount(user.scene()) == 2);
        QVERIFY(user.settle());
        QVERIFY(mirrorShows());
        user.clickOn("Mirror in x axis");
        QVERIFY(!mirrorShows());
        user.click({1, 1});
        QCOMPARE(pointCount(user.scene()), 3U);
        for (int i = 0; i < 3; ++i)
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == leapfrog);
    }

    void ownWordsStayThroughAChangeOfSystem() {
        WindowDriver user("double-well");
        const std::string notes = user.scene().notes;
        user.command("Edit Title and Notes");
        user.type("title", "Mine");
        user.type("system.V", "q^2");
        user.choose("system", int(SystemKind::Vortices));
        QCOMPARE(user.scene().title, "Mine");
        QCOMPARE(user.scene().notes, notes);
    }

    void eachVortexKeepsItsColour() {
        WindowDriver user("leapfrog");
        // The discs that have the full colour move away from the starts as it plays.
        user.press(Qt::Key_Home);
        user.clickOn("Mirror in x axis");
        user.workspace().document.changeView([](View& view) {
            view.layers.clear();
            view.region = Region{-1, 5, -3, 3};
        });
        const auto hasColour = [&](QPointF vortex, std::size_t colour) {
            const QRect disc(user.at(vortex) - QPoint(13, 13), QSize(26, 26));
            return user.settle() &&
                   pixelsOf(user.plane->grab().toImage(), disc, user.workspace().style().colour(colour)) > 0;
        };
        QVERIFY(hasColour({2, 1}, 2));
        user.click({1, 1});
        user.press(Qt::Key_Delete);
        QVERIFY(pointCount(user.scene()) == 3);
        QVERIFY(hasColour({2, 1}, 2));
        QVERIFY(!hasColour({2, 1}, 1));
        const QString path = user.folder.filePath("three.json");
        QVERIFY(user.window->files().saveTo(path));
        QCOMPARE(readView(loadScene(path).scene.view).colours, (Colours{1, 2, 3}));
        user.click({4, 2});
        QVERIFY(hasColour({4, 2}, 0));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(hasColour({1, 1}, 0));
        QVERIFY(hasColour({2, 1}, 2));
    }

    void playsStepsAndScrubs() {
        WindowDriver user;
        const Playback& playback = user.workspace().playback;
        user.press(Qt::Key_Space);
        QVERIFY(!playback.playing());
        user.press(Qt::Key_Home);
        const QImage atStart = user.plane->grab().toImage();
        for (const Qt::Key key : {Qt::Key_Period, Qt::Key_Period, Qt::Key_Period, Qt::Key_Comma})
            user.press(key);
        QCOMPARE(playback.step(), 2U);
        QTest::keyClick(user.find<QWidget>("scrubber"), Qt::Key_Right);
        QCOMPARE(playback.step(), 3U);
        user.press(Qt::Key_End);
        QVERIFY(user.plane->grab().toImage() != atStart);
        user.press(Qt::Key_Home);
        QCOMPARE(user.plane->grab().toImage(), atStart);
        user.clickOn("Loop");
        user.choose("speed", 6);
        user.press(Qt::Key_Escape);
        user.press(Qt::Key_Space);
        QTRY_VERIFY_WITH_TIMEOUT(!playback.playing(), 60'000);
        QCOMPARE(playback.step(), 48U);
    }

    void zoomsPansFitsAndReadsOut() {
        const WindowDriver user;
        user.press(Qt::Key_End);
        const std::span<const double> bullet =
            user.plane->shownResults().simulation()->runs[1].orbits[0].discrete.at(34);
        QTest::mouseMove(user.plane, user.at({bullet[0], bullet[1]}, 1));
        QTRY_VERIFY(user.plane->readout().contains("orbit 1, step 34, t = 11.9"));
        QTest::mouseMove(user.plane, user.at({-3.14, 2}, 1));
        QTRY_VERIFY(user.plane->readout().contains("local growth rate 1"));
        user.wheel(user.at({0, 0}), 1);
        CHECK_NEAR(user.view().region->right - user.view().region->left, 5.6, 1e-12);
        user.drag({0, 0}, {1, 0});
        CHECK_NEAR(user.view().region->left, -3.8, 0.01);
        QVERIFY(user.settle());
        QVERIFY(user.plane->shownResults().of(planeMapStudy)->job.region == user.view().region);
        QVERIFY(user.plane->frames()[0].region() == user.plane->frames()[1].region());
        user.press(Qt::Key_F);
        QVERIFY(!user.view().region);
        QVERIFY(!user.workspace().document.isModified());
    }

    void wrapsWithNoLineAcrossThePlot() {
        WindowDriver user;
        user.workspace().document.open({.orbits = {{0, 3}},
                                        .rule = RuleChoice::Midpoint,
                                        .duration = 20,
                                        .view = R"({"layers": ["modified"], "time": 20})"},
                                       {});
        user.clickOn("Wrap the angle");
        QVERIFY(user.settle());
        // The orbit crosses q = ±π at p = √5, and has p = 3 in the middle.
        const QImage image = user.plane->grab().toImage();
        const QColor line = user.workspace().style().colour(0);
        QCOMPARE(pixelsOf(image, {user.at({-1, 2.5}), user.at({1, 2.2})}, line), 0);
        QVERIFY(pixelsOf(image, {user.at({-3.1, 2.3}), user.at({-2.9, 2.2})}, line) > 0);
    }

    void neverShowsAStaleResult() {
        WindowDriver user;
        LiveResults& live = user.workspace().live;
        user.type("order", "12");
        bool stale = false;
        connect(&live, &LiveResults::resultsChanged, this, [&, shown = live.results().of(simulationStudy)]() mutable {
            if (std::exchange(shown, live.results().of(simulationStudy)) != live.results().of(simulationStudy))
                stale |= !sameMathematics(shown->scene, user.scene());
        });
        // Slow and quick jobs alternate, and some finish while the GUI thread is not looking.
        Random random(13);
        for (int i = 0; i < 30; ++i) {
            user.type("duration", QString::number(i % 2 == 0 ? 3000 + i : 2 + i));
            QThread::msleep(random.below(20));
            if (i % 3 == 0)
                QTest::qWait(i % 2 == 0 ? 120 : 5);
        }
        QVERIFY(user.settle());
        QVERIFY(!stale);
        QCOMPARE(user.plane->shownResults().simulation()->scene.duration, 31.0);
        live.disconnect(this);
    }

    void aDragKeepsShowingFreshResults() {
        WindowDriver user;
        user.type("order", "16");
        user.type("duration", "5000");
        const QPoint start = user.at({1.5, 0});
        QTest::mousePress(user.plane, Qt::LeftButton, {}, start);
        // Each job takes far longer than the pointer rests, yet pictures arrive, and never an older after a newer.
        std::vector<double> shown{1.5};
        for (int i = 2; i < 3000 && shown.size() < 4; ++i) {
            user.moveWithButton(start - QPoint(2 + i / 20, i % 2));
            QTest::qWait(5);
            if (const double q = user.plane->shownResults().simulation()->scene.orbits[1][0]; q != shown.back())
                shown.push_back(q);
        }
        QTest::mouseRelease(user.plane, Qt::LeftButton, {}, start);
        QCOMPARE(shown.size(), 4U);
        QVERIFY(std::ranges::is_sorted(shown, std::greater()));
    }

    void aLongRunArrivesInPiecesAndCanBeCancelled() {
        // The discrete solution takes a moment and the modified one many hours, so no machine can finish it here.
        WindowDriver user("leapfrog");
        user.workspace().document.edit("Lengthen", [](Scene& scene, View&) {
            scene.rule = RuleChoice::Midpoint;
            scene.order = 16;
            scene.h = 0.05;
            scene.duration = 5000;
        });
        const auto orbit = [&] { return user.plane->shownResults().simulation()->runs[0].orbits[0]; };
        QTRY_VERIFY_WITH_TIMEOUT(orbit().discrete.endStep() == 100'001, 60'000);
        QVERIFY(orbit().modified.mesh.endStep() < 100'001);
        QTRY_VERIFY(user.find<QToolButton>("Cancel")->isVisible());
        user.clickOn("Cancel");
        QVERIFY(user.settle());
        QVERIFY(!user.plane->shownResults().simulation()->finished);
        QVERIFY(orbit().discrete.endStep() == 100'001);
        user.clickOn("Cancel");
        // The window now closes in the middle of a run.
        QVERIFY(user.workspace().live.activity());
    }

    void aDragFinishesTheMapThatWasCancelled() {
        WindowDriver user("pendulum-map");
        const LiveResults& live = user.workspace().live;
        const auto cells = [&] { return live.results().of(planeMapStudy)->methods.front().map.values.size(); };
        const std::size_t finest = cells();
        user.type("duration", "700");
        QTRY_VERIFY_WITH_TIMEOUT(live.results().of(planeMapStudy)->job.scene.duration == 700, 60'000);
        user.workspace().live.cancel();
        QVERIFY(user.settle());
        QVERIFY(cells() < finest);
        QCOMPARE(user.find<QToolButton>("Cancel")->text(), "Compute again");
        // Another look at the same scene leaves the map as it is, and so the mark stays.
        user.showPane({"notes"});
        user.clickOn("Exact");
        QVERIFY(user.settle());
        QVERIFY(user.find<QToolButton>("Cancel")->isVisible());
        user.drag({1.5, 0}, {1, 0.5});
        QVERIFY(user.settle());
        QVERIFY(!live.cancelled());
        QCOMPARE(cells(), finest);
    }

    void aDragFinishesThePinnedResultThatWasCancelled() {
        WindowDriver user;
        const LiveResults& live = user.workspace().live;
        user.workspace().document.changeView([](View& view) {
            view.pinned = Scene{.orbits = {{1, 0}}, .rule = RuleChoice::Midpoint, .h = 0.1, .duration = 50'000};
        });
        user.workspace().live.cancel();
        QVERIFY(user.settle());
        QVERIFY(live.cancelled());
        user.drag({1.5, 0}, {1, 0.5});
        QVERIFY(user.settle());
        QVERIFY(!live.cancelled());
        QVERIFY(live.results().simulation(Subject::Pinned)->finished);
    }

    void computesOnlyWhatIsShown() {
        WindowDriver user;
        const Results before = user.workspace().live.results();
        QVERIFY(!before.simulation()->parts.full);
        QVERIFY(!before.simulation()->parts.energy);
        QVERIFY(!before.of(studyOfPane<Convergence>("convergence")));
        user.type("magnification", "50");
        user.clickOn("Segments");
        QVERIFY(user.settle());
        QVERIFY(user.workspace().live.results().simulation()->jobNumber == before.simulation()->jobNumber);
        user.type("h", "0.3");
        QVERIFY(user.settle());
        const Results& after = user.workspace().live.results();
        QVERIFY(after.simulation()->jobNumber == before.simulation()->jobNumber + 1);
        QVERIFY(after.of(levelsStudy) == before.of(levelsStudy));
        QVERIFY(after.of(planeMapStudy) == before.of(planeMapStudy));
    }
};

QTEST_MAIN(PlaneTest)
#include "plane_test.moc"
