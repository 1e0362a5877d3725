#include "tests/ui/window_driver.h"
#include "ui/export/figure.h"

#include <QLineEdit>
#include <QMenu>
#include <QTableView>

using namespace parasol;
using namespace parasol::test;

namespace {

QMenu* menuAt(const WindowDriver& user, QPointF place) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, user.at(place), user.plane->mapToGlobal(user.at(place)));
    QApplication::sendEvent(user.plane, &event);
    return qobject_cast<QMenu*>(QApplication::activePopupWidget());
}

void chooseAt(const WindowDriver& user, QPointF place, const QString& entry) {
    QMenu* menu = menuAt(user, place);
    const QList<QAction*> actions = menu->actions();
    const auto found = std::ranges::find(actions, entry, &QAction::text);
    QVERIFY2(found != actions.end(), qPrintable(entry));
    WindowDriver::clickInMenu(menu, *found);
    user.window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(user.window.get()));
}

} // namespace

class VortexEditingTest : public QObject {
    Q_OBJECT

private slots:
    void theStrengthIsSetOnTheVortex() {
        WindowDriver user("leapfrog-moving");
        const auto strengths = [&] { return user.scene().system.strengths; };
        user.wheel(user.at({2, 1}), 1);
        user.wheel(user.at({2, 1}), 2);
        QCOMPARE(strengths(), (State{1, -1, 4, -4}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(strengths(), (State{1, -1, 2, -2}));

        auto* field = menuAt(user, {1, 1})->findChild<QLineEdit*>("strength");
        QTest::keyClicks(field, "3/2");
        QTest::keyClick(field, Qt::Key_Return);
        QCOMPARE(strengths(), (State{1.5, -1.5, 2, -2}));
        chooseAt(user, {1, 1}, "Reverse Vortex");
        QCOMPARE(strengths(), (State{-1.5, 1.5, 2, -2}));
        user.press(Qt::Key_X);
        QCOMPARE(strengths().front(), 1.5);
    }

    void aCellTakesKeysThatAreShortcutsElsewhere() {
        WindowDriver user("vortex-pair");
        auto* table = user.find<QTableView>("points");
        for (const auto& [text, value] : {std::pair(".7", 0.7), {"pi/2", std::numbers::pi / 2}}) {
            table->setFocus();
            table->setCurrentIndex(table->model()->index(0, 0));
            for (const char key : std::string_view(text))
                QTest::keyClick(user.window->windowHandle(), key);
            user.press(Qt::Key_Return);
            QTRY_COMPARE(user.scene().orbits[0][0], value);
        }
    }

    void theWheelsLadderHasNoGaps() {
        QCOMPARE(steppedStrength(-1, -1), -0.8);
        QCOMPARE(steppedStrength(0.33, 1), 0.4);
        QCOMPARE(steppedStrength(0.33, -1), 0.3);
        QCOMPARE(steppedStrength(8e-20, 11), 1e-18);
    }

    void anArrangementIsOneEditAndMovesAndGoesAsOne() {
        WindowDriver user("vortex-hexagon");
        user.command("Remove All Points");
        QVERIFY(user.settle());
        chooseAt(user, {-0.6, 0.3}, "Add Ring");
        QCOMPARE(selectionOf(user.scene(), user.view()).size(), 6U);
        const State ring = user.scene().orbits.front();
        const QPointF first(ring[0], ring[1]);
        user.drag(first, first + QPointF(0.4, -0.2));
        const State moved = plusScaled(user.scene().orbits.front(), -1.0, ring);
        CHECK_NEAR(slice(moved, 0, 2), (State{0.4, -0.2}), 0.02);
        CHECK_NEAR(slice(moved, 10, 2), slice(moved, 0, 2), 1e-13);

        user.command("Add Sheet");
        QCOMPARE(pointCount(user.scene()), 30U);
        user.plane->setFocus();
        user.press(Qt::Key_Delete);
        QCOMPARE(pointCount(user.scene()), 6U);
        for (int i = 0; i < 4; ++i)
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(pointCount(user.scene()), 0U);
    }

    void severalAreSelectedByClicksOrByABox() {
        WindowDriver user("leapfrog-moving");
        user.click({2, 1}, Qt::ControlModifier);
        QCOMPARE(selectionOf(user.scene(), user.view()), (std::vector<std::size_t>{0, 2}));
        QTest::mousePress(user.plane, Qt::LeftButton, Qt::ControlModifier, user.at({1.5, 1.5}));
        user.moveWithButton(user.at({2.5, -1.5}));
        QTest::mouseRelease(user.plane, Qt::LeftButton, Qt::ControlModifier, user.at({2.5, -1.5}));
        QCOMPARE(selectionOf(user.scene(), user.view()), (std::vector<std::size_t>{2, 3}));
        // The mirror holds, although both images are selected.
        user.drag({2, -1}, {2.3, -1.4});
        CHECK_NEAR(user.scene().orbits.front(), (State{1, 1, 1, -1, 2.3, 1.4, 2.3, -1.4}), 0.02);
        user.press(Qt::Key_Delete);
        QCOMPARE(user.scene().system.strengths, (State{1, -1}));
    }

    void theMovingFrameTurnsTheStripIntoLoopsInTheWindowAndInAFigure() {
        WindowDriver user("leapfrog");
        const Region strip = user.plane->shownResults().fit;
        user.choose("frame", int(FrameKind::Moving));
        QVERIFY(user.settle());
        const Results shown = user.plane->shownResults();
        QVERIFY(strip.right - strip.left > 15 && shown.fit.right - shown.fit.left < 3);
        CHECK_NEAR(user.plane->frames().front().x.origin, 5.0 / 3, 1e-15);
        // The panes keep the fixed frame.
        QVERIFY(user.workspace().live.results().simulation()->runs[0].orbits[0].discrete.at(160)[0] > 15);
        const Scene saved = readScene(writeScene(user.workspace().snapshot())).scene;
        QCOMPARE(Figure(saved, readView(saved.view), {}, {}).input().results.fit, shown.fit);

        user.drag({1, 1}, {0.8, 1.2});
        CHECK_NEAR(slice(user.scene().orbits.front(), 0, 2), (State{0.8, 1.2}), 0.02);
        user.workspace().document.history().setIndex(0);
        QVERIFY(user.settle());
        QVERIFY(user.plane->frames().front().x.to > 15 && user.plane->frames().front().x.origin == 0);
    }

    void aFrameWorksWithEveryVariantAPinnedResultAndACollision() {
        Scene scene{.system = vortexSystem({2, 2, -1}),
                    .orbits = {{-1, 0, 1, 0, 1, std::numbers::sqrt2}},
                    .h = 0.2,
                    .duration = 60};
        setMethods(scene, {Rule::Trapezoidal, withVariant(Rule::Midpoint, Variant::Projected),
                           withVariant(Rule::Trapezoidal, Variant::Filtered)});
        for (const double sign : {1.0, -1.0}) {
            scene.orbits[0][5] *= sign;
            View view;
            view.pinned = withOnly(scene, Rule::Midpoint);
            view.layers.insert({Layer::Streamlines, Layer::Ellipse, Layer::Prediction});
            view.additions.probe = QPointF();
            view.additions.frame = FrameKind::Rotating;
            view.additions.tracers = {{0, 0.5}};
            const Figure figure(scene, view, {}, {});
            const Results& results = figure.input().results;
            QCOMPARE(results.of(movingFrameStudy)->pinned->runs.size(), 3U);
            QCOMPARE(results.of(tracersStudy)->paths.size(), 3U);
            QCOMPARE(figure.warnings().join(u' ').contains("the frame stops"),
                     std::ranges::any_of(results.simulation()->runs, [](const RuleRun& run) {
                         return run.orbits[0].modified.mesh.outcome.failed();
                     }));
        }
    }

    void tracersAreDroppedByTheMouseAndFollowTheVortices() {
        WindowDriver user("vortex-dipole");
        user.press(Qt::Key_C);
        user.click({0, 0.15});
        const std::size_t cloud = user.view().additions.tracers.size();
        user.drag({3, -1}, {3, 1});
        QVERIFY(cloud > 20 && user.view().additions.tracers.size() > cloud + 20);
        QCOMPARE(pointCount(user.scene()), 2U);
        QVERIFY(user.settle());
        const auto carried = [&] { return user.plane->shownResults().of(tracersStudy)->paths[0][0].mesh.at(25)[0]; };
        CHECK_NEAR(carried(), 25 * 0.159, 0.2);

        user.press(Qt::Key_Escape);
        user.wheel(user.at({0, 0.5}), 3);
        QVERIFY(user.settle());
        CHECK_NEAR(carried(), 50 * 0.159, 0.1);
        user.workspace().document.history().setIndex(1);
        QCOMPARE(readView(user.workspace().snapshot().view).additions.tracers.size(), cloud);
    }

    void eightColoursCanBeToldApart() {
        for (const Theme theme : {Theme::Light, Theme::Dark})
            for (std::size_t i = 0; i < 8; ++i)
                for (std::size_t j = 0; j < i; ++j) {
                    const auto parts = [theme](std::size_t index) {
                        const QColor colour = PlotStyle{theme}.colour(index);
                        return State{colour.redF(), colour.greenF(), colour.blueF()};
                    };
                    QVERIFY2(distanceBetween(parts(i), parts(j)) > 0.19, qPrintable(QString("%1, %2").arg(i).arg(j)));
                }
    }
};

QTEST_MAIN(VortexEditingTest)
#include "vortex_editing_test.moc"
