#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/charts/blob_layer.h"
#include "ui/studies/blob_study.h"

#include <QApplication>
#include <QContextMenuEvent>
#include <QMenu>
#include <QTabBar>

using namespace parasol;
using namespace parasol::test;

namespace {

/// The harmonic oscillator with no orbit, paused at its start.
void openOscillator(WindowDriver& user, const std::string& more = {}) {
    const std::string text = R"({"format": 3, "system": {"kind": "separable", "U": "p^2/2", "V": "q^2/2"},
        "orbits": [], "h": 0.25, "duration": 5,
        "methods": [{"rule": "explicit-euler"}, {"rule": "verlet", "label": "mine, $\\Phi_h$"}],
        "view": {"time": 0, "equal-scales": false)" +
                             more + "}}";
    user.workspace().show(readScene(text), {}, {});
    QVERIFY(user.settle());
}

constexpr auto withBlob = R"(, "blob": {"centre": [1, 0], "radii": [0.25, 0.25]})";

Blob blobIn(const WindowDriver& user) {
    return user.view().additions.blob.value();
}

QSizeF radiiOnScreen(const WindowDriver& user) {
    const Blob blob = blobIn(user);
    const QPointF both = user.plane->toWidget(0, {blob.radii[0], -blob.radii[1]}) - user.plane->toWidget(0, {});
    return {both.x(), both.y()};
}

QString areaIn(const WindowDriver& user, std::size_t panel) {
    return areaLabel({user.scene(), user.view(), user.plane->shownResults(), {}}, panel,
                     user.workspace().playback.time());
}

bool hasAreaTab(WindowDriver& user) {
    return user.find<QTabBar>("panes")->isTabVisible(
        int(std::ranges::find(panes(), PaneName{"area"}, &Pane::name) - panes().begin()));
}

void chooseInContextMenu(QWidget* canvas, QPoint place, const QString& entry) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, place, canvas->mapToGlobal(place));
    QApplication::sendEvent(canvas, &event);
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    QVERIFY(menu);
    const QList<QAction*> actions = menu->actions();
    const auto found = std::ranges::find(actions, entry, &QAction::iconText);
    QVERIFY2(found != actions.end(), qPrintable(entry));
    WindowDriver::clickInMenu(menu, *found);
    canvas->window()->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(canvas->window()));
}

bool isTinted(const WindowDriver& user, QPointF point, std::size_t panel) {
    return user.plane->grab().toImage().pixelColor(user.at(point, panel)).hsvSaturation() > 30;
}

} // namespace

class BlobToolTest : public QObject {
    Q_OBJECT

private slots:
    void aClickDropsARoundBlobAndUndoTakesItAway() {
        WindowDriver user;
        openOscillator(user);
        QVERIFY(!hasAreaTab(user) && !user.plane->shownResults().of(blobStudy));
        user.press(Qt::Key_O);
        user.click({1, 0.5});
        QVERIFY(user.settle());
        CHECK_NEAR(blobIn(user).centre[0], 1, 0.03);
        CHECK_NEAR(blobIn(user).centre[1], 0.5, 0.03);
        CHECK_NEAR(radiiOnScreen(user).width(), radiiOnScreen(user).height(), 0.5);
        QVERIFY(user.scene().orbits.empty() && user.workspace().tool() == Tool::Edit && hasAreaTab(user));
        QVERIFY(readView(user.workspace().snapshot().view).additions.blob == blobIn(user));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.settle());
        QVERIFY(!user.view().additions.blob && !hasAreaTab(user) && !user.plane->shownResults().of(blobStudy));
    }

    void dragsSetItsRadiusMoveItAndResizeIt() {
        WindowDriver user;
        openOscillator(user);
        user.command("Drop a Blob");
        user.drag({0, 0}, {1, 0});
        const Blob dropped = blobIn(user);
        CHECK_NEAR(dropped.radii[0], 1, 0.03);
        user.drag({0.2, 0}, {1.2, 1});
        CHECK_NEAR(blobIn(user).centre[0], 1, 0.05);
        CHECK_NEAR(blobIn(user).centre[1], 1, 0.05);
        QVERIFY(blobIn(user).radii == dropped.radii);
        user.drag({2, 1}, {1.5, 1});
        CHECK_NEAR(blobIn(user).radii[0], 0.5, 0.05);
        CHECK_NEAR(radiiOnScreen(user).width(), radiiOnScreen(user).height(), 0.5);
        QVERIFY(user.settle());
        QVERIFY(user.plane->shownResults().of(blobStudy)->blob == blobIn(user));
        QCOMPARE(user.workspace().document.history().count(), 3);

        // A click on it starts an orbit, as it does anywhere else, and that does not compute the blob again.
        const std::shared_ptr<const BlobResult> images = user.plane->shownResults().of(blobStudy);
        user.click({1, 1});
        QVERIFY(user.settle());
        QCOMPARE(user.scene().orbits.size(), 1U);
        QVERIFY(user.plane->shownResults().of(blobStudy) == images);
    }

    void theKeysAloneDoAllOfIt() {
        WindowDriver user;
        openOscillator(user);
        user.press(Qt::Key_O);
        user.press(Qt::Key_Right);
        const Blob first = blobIn(user);
        user.press(Qt::Key_Up);
        user.press(Qt::Key_Plus);
        user.press(Qt::Key_Return);
        QVERIFY(first.centre[0] > 0 && blobIn(user).centre[1] > first.centre[1]);
        CHECK_NEAR(blobIn(user).radii[0] / first.radii[0], 1.25, 0.01);
        QVERIFY(user.workspace().tool() == Tool::Edit);
        user.press(Qt::Key_O, Qt::ShiftModifier);
        QVERIFY(!user.view().additions.blob);
    }

    void theContextMenuDropsAndRemovesIt() {
        WindowDriver user;
        chooseInContextMenu(user.plane, user.at({0.5, 0.5}), "Drop a Blob Here");
        CHECK_NEAR(blobIn(user).centre[0], 0.5, 0.03);
        chooseInContextMenu(user.plane, user.at({0.5, 0.5}), "Remove Blob");
        QVERIFY(!user.view().additions.blob);
    }

    void aLargerSystemSaysWhyItHasNone() {
        WindowDriver user("henon-heiles");
        user.press(Qt::Key_O);
        CHECK_CONTAINS(user.banner(), "two variables, and this one has 4");
        QVERIFY(user.workspace().tool() == Tool::Edit);
    }

    void itMovesWithThePlaybackAndShowsItsArea() {
        WindowDriver user;
        openOscillator(user, withBlob);
        user.workspace().playback.seek(3);
        QVERIFY(user.settle());
        // Each step of explicit Euler multiplies the oscillator's area by 1 + h².
        QCOMPARE(areaIn(user, 0), "area ×" + QString::number(std::pow(1.0625, 12), 'f', 4));
        QCOMPARE(areaIn(user, 1), "area ×1.0000");
        const std::complex<double> euler = std::pow(std::complex(1.0, -0.25), 12);
        QVERIFY(isTinted(user, {euler.real(), euler.imag()}, 0) && !isTinted(user, {euler.real(), euler.imag()}, 1));
        QVERIFY(isTinted(user, {std::cos(3), -std::sin(3)}, 1));
        const Region fit = user.plane->frames().front().region();
        QVERIFY(fit.left < euler.real() - 0.3 && fit.top > 1.25 && fit.bottom < -1.25);
    }

    void aWrappedBlobIsOnBothSidesAndCanBeTakenOnEither() {
        WindowDriver user;
        user.workspace().playback.setPlaying(false);
        user.workspace().playback.seek(0);
        user.workspace().document.edit("Set Up", [](Scene& scene, View& view) {
            scene.orbits.clear();
            scene.duration = 1;
            view.wrapAngle = true;
            view.region = {-4, 4, -2, 2};
            view.additions.blob = {{3, 1}, {0.8, 0.4}};
        });
        QVERIFY(user.settle());
        QVERIFY(isTinted(user, {2.8, 1}, 0) && isTinted(user, {-2.95, 1}, 0) && !isTinted(user, {3.4, 1}, 0));
        user.drag({-3.05, 1}, {-3.05, 0});
        CHECK_NEAR(blobIn(user).centre[1], 0, 0.03);
    }

    void theAreaPlotHasEachMethodAndThePinnedResult() {
        WindowDriver user;
        openOscillator(user, withBlob);
        user.showPane({"area"});
        user.press(Qt::Key_G);
        user.type("h", "0.125");
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        const auto chartNow = [&] {
            return paneChart(
                std::make_shared<ChartInput>(ChartInput{user.scene(), user.view(), pane->shownResults(), {}}));
        };
        const Chart chart = chartNow();
        QCOMPARE(chart.scenery.panels.size(), 2U);
        QCOMPARE(std::ranges::count(chart.traces, 1U, &Trace::panel), 3);
        QCOMPARE(std::ranges::count(chart.traces, std::optional(pinnedPaneLine({})), &Trace::line), 2);
        QCOMPARE(chart.scenery.legend.back().text, "pinned");
        QVERIFY(chart.scenery.panels.front().y.to > std::pow(1.0625, 20));

        chooseInContextMenu(pane, pane->panelRect(0).center(), "Methods Share Axes");
        QVERIFY(user.settle());
        QCOMPARE(pane->frames().size(), 1U);
        QCOMPARE(pane->scenery().legend.at(1).text, "mine, $\\Phi_h$");
        QVERIFY(readView(user.workspace().snapshot().view).additions.sharedAxes);
        QTest::mouseClick(pane, Qt::LeftButton, {}, pane->toWidget(0, {2, 2}).toPoint());
        CHECK_NEAR(user.workspace().playback.time(), 2, 1e-12);
    }

    void anEarlyEndIsToldForAsLongAsItHolds() {
        WindowDriver user;
        openOscillator(user, withBlob);
        user.workspace().document.edit("Set Up", [](Scene& scene, View&) {
            scene.system = custom({"q", "p"}, {"p/2", "-q/2"}, "p^2/2 + sqrt(q)");
        });
        QVERIFY(user.settle());
        CHECK_CONTAINS(user.banner(), "a point of its rim stops");
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.settle());
        QCOMPARE(user.banner(), "");
    }

    void aBadBlobInAFileIsIgnoredWithAWarning() {
        for (const char* blob : {"3", R"({"centre": [0, 0]})", R"({"centre": [0, 0], "radii": [1, -1]})"}) {
            QStringList warnings;
            QVERIFY(!readView(std::string(R"({"blob": )") + blob + "}", &warnings).additions.blob);
            CHECK_CONTAINS(warnings.join(u' '), "view.blob must be");
        }
    }
};

QTEST_MAIN(BlobToolTest)
#include "blob_tool_test.moc"
