#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/files/scene_source.h"

#include <QAbstractButton>
#include <QApplication>
#include <QMenu>
#include <QSlider>
#include <QTextBrowser>

using namespace parasol;
using namespace parasol::test;

namespace {

QStringList titlesIn(Canvas* canvas) {
    QStringList titles;
    for (const Panel& panel : canvas->scenery().panels)
        titles << panel.title;
    return titles;
}

QString legendOf(Canvas* canvas) {
    QStringList entries;
    for (const LegendEntry& entry : canvas->scenery().legend)
        entries << entry.text;
    return entries.join("; ");
}

State stepsOf(const Scene& scene) {
    State steps;
    for (const Method& method : methodsOf(scene))
        steps.push_back(stepOf(scene, method));
    return steps;
}

Chart paneChartOf(const WindowDriver& user) {
    return paneChart(std::make_shared<const ChartInput>(
        ChartInput{user.scene(), user.view(), user.workspace().live.results(), user.workspace().style()}));
}

void clickAt(Canvas* canvas, std::size_t panel, QPointF point) {
    QTest::mouseClick(canvas, Qt::LeftButton, {}, canvas->toWidget(panel, point).toPoint());
}

} // namespace

class MethodEditingTest : public QObject {
    Q_OBJECT

private slots:
    void thePapersRulesAreOneClickAway() {
        WindowDriver user("cures");
        QVERIFY(!user.find<QAbstractButton>("Both")->isChecked());
        for (const auto& [button, titles] : {std::pair("Midpoint", QStringList{"midpoint, h = 0.35"}),
                                             {"Trapezoidal", {"trapezoidal, h = 0.35"}},
                                             {"Both", {"midpoint", "trapezoidal"}},
                                             {"Both", {"midpoint", "trapezoidal"}}}) {
            user.clickOn(button);
            QCOMPARE(titlesIn(user.plane), titles);
            QVERIFY(user.find<QAbstractButton>(button)->isChecked());
        }
        QVERIFY(legendOf(user.plane).startsWith("h = 0.35;"));
    }

    void aTitleEditsItsOwnMethodAlone() {
        WindowDriver user;
        const Scene before = user.scene();
        user.clickTitle(1);
        QVERIFY(user.plane->scenery().panels[1].titleLook == TitleLook::PressedButton);
        user.choose("method rule", user.find<QComboBox>("method rule")->findText("Simpson"));
        user.choose("variant", int(Variant::Filtered));
        user.type("nu", "0,3");
        user.type("method h", "0.2");
        user.type("method order", "4");
        user.choose("method start", int(Start::Euler));
        Method expected = withVariant(blendOf(1.0 / 3), Variant::Filtered);
        expected.filter.nu = 0.3;
        expected.h = 0.2;
        expected.order = 4;
        expected.start = Start::Euler;
        QVERIFY((methodsOf(user.scene()) == std::vector<Method>{Rule::Midpoint, expected}));
        QVERIFY(user.scene().orbits == before.orbits);
        QVERIFY(user.settle());
        QCOMPARE(user.plane->shownResults().simulation()->runs[1].orbits[0].discrete.endStep(), 85U);
        QCOMPARE(titlesIn(user.plane).at(1), "filtered Simpson, h = 0.2, euler start, order 4");

        const QString path = user.folder.filePath("methods.json");
        store(path, QByteArray::fromStdString(writeScene(user.workspace().document.snapshot({}))));
        while (user.workspace().document.history().canUndo())
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == before);
        QVERIFY(methodsOf(WindowDriver(path).scene()).at(1) == expected);
    }

    void theKeyboardReachesTheEditorAndLeavesIt() {
        WindowDriver user;
        user.press(Qt::Key_F5);
        user.press(Qt::Key_2, Qt::ControlModifier);
        QVERIFY(user.workspace().editedMethod() == 1U);
        user.press(Qt::Key_Down);
        QCOMPARE(titlesIn(user.plane).at(1), "Simpson");
        user.press(Qt::Key_Escape);
        QVERIFY(!user.workspace().editedMethod());
        QVERIFY(user.window->isFullScreen());
        QVERIFY(user.plane->hasFocus());
        user.press(Qt::Key_3, Qt::ControlModifier);
        QVERIFY(!user.workspace().editedMethod());
    }

    void badInputIsRefusedBesideItsField() {
        WindowDriver user;
        const Scene before = user.scene();
        user.clickTitle(0);
        user.type("blend", "1.2");
        CHECK_CONTAINS(user.problems(), "from 0");
        user.type("method h", "20");
        CHECK_CONTAINS(user.problems(), "less than one step");
        QVERIFY(user.scene() == before);
    }

    void halvesTheStepUntilThePanelsAreFull() {
        WindowDriver user("pendulum-separatrix");
        user.clickOn("Trapezoidal");
        for (int i = 0; i < 4; ++i)
            user.press(Qt::Key_H);
        QCOMPARE(titlesIn(user.plane), (QStringList{"h = 0.35", "h = 0.175", "h = 0.0875", "h = 0.04375"}));
        QVERIFY(legendOf(user.plane).startsWith("trapezoidal rule;"));
        CHECK_CONTAINS(static_cast<Banner*>(user.find<QWidget>("banner"))->text(), "room for 4 panels");
        user.type("h", "0.4");
        QCOMPARE(stepsOf(user.scene()), (State{0.4, 0.2, 0.1, 0.05}));

        for (int i = 0; i < 3; ++i) {
            user.clickTitle(0);
            user.clickOn("remove panel");
        }
        // The last one's step has become the scene's, so the first format holds it again.
        QVERIFY(user.scene().methods.empty());
        QCOMPARE(user.scene().h, 0.05);
    }

    void theContextMenuActsOnThePanelUnderThePointer() {
        WindowDriver user;
        const QPoint place = user.plane->titleRect(0).center();
        QContextMenuEvent event(QContextMenuEvent::Mouse, place, user.plane->mapToGlobal(place));
        QApplication::sendEvent(user.plane, &event);
        auto* menu = user.plane->findChild<QMenu*>();
        const QList<QAction*> actions = menu->actions();
        const auto half = std::ranges::find(actions, "Duplicate with Half the Step", &QAction::text);
        QVERIFY(half != actions.end());
        WindowDriver::clickInMenu(menu, *half);
        QCOMPARE(stepsOf(user.scene()), (State{0.35, 0.175, 0.35}));
        QVERIFY(methodsOf(user.scene()).at(1).name == "midpoint");
    }

    void undoClosesTheEditorOfAPanelThatItTakesAway() {
        WindowDriver user;
        user.clickTitle(1);
        user.clickOn("Duplicate");
        QVERIFY(user.workspace().editedMethod() == 2U);
        QVERIFY(user.settle());
        QCOMPARE(titlesIn(user.plane), (QStringList{"midpoint", "trapezoidal (2)", "trapezoidal (3)"}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!user.workspace().editedMethod());
        QCOMPARE(methodsOf(user.scene()).size(), 2U);
    }

    void draggingTheBlendMorphsThePictureInOneStepToUndo() {
        WindowDriver user("blend");
        const Scene before = user.scene();
        user.showPane({"parasites"});
        user.clickTitle(1);
        QVERIFY(user.settle());
        const auto shownParasite = [&] {
            return largestValue(user.plane->shownResults().simulation()->runs[1].orbits[0].parasite);
        };
        QVERIFY(shownParasite() < 0.002);
        auto* slider = user.find<QSlider>("blend slider");
        const auto at = [slider](double share) {
            return QPoint(qRound(share * slider->width()), slider->height() / 2);
        };
        const std::vector<Frame> frames = user.plane->frames();
        QTest::mousePress(slider, Qt::LeftButton, {}, at(0.59));
        QVERIFY(slider->isSliderDown());
        double last = shownParasite();
        for (const double share : {0.78, 0.87, 1.0}) {
            QMouseEvent move(QEvent::MouseMove, at(share), slider->mapToGlobal(at(share)), {}, Qt::LeftButton, {});
            QApplication::sendEvent(slider, &move);
            QVERIFY(user.settle());
            QVERIFY(shownParasite() > last);
            last = shownParasite();
            QVERIFY(user.plane->frames() == frames);
        }
        QTest::mouseRelease(slider, Qt::LeftButton, {}, at(1));
        CHECK_NEAR(last, 0.45, 0.005);
        QVERIFY(user.scene().notes == before.notes);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene() == before);
    }

    void oneClockServesDifferentSteps() {
        WindowDriver user;
        user.type("duration", "1.1");
        user.clickTitle(1);
        user.type("method h", "0.25");
        const Playback& playback = user.workspace().playback;
        user.press(Qt::Key_Home);
        State times;
        for (int i = 0; i < 8; ++i) {
            user.press(Qt::Key_Period);
            times.push_back(playback.time());
        }
        CHECK_NEAR(times, (State{0.25, 0.35, 0.5, 0.7, 0.75, 1, 1.05, 1.05}), 1e-12);
        user.press(Qt::Key_Comma);
        CHECK_NEAR(playback.time(), 1, 1e-12);
        QTest::keyClick(user.find<QSlider>("scrubber"), Qt::Key_End);
        CHECK_NEAR(playback.time(), 1.05, 1e-12);

        user.showPane({"time-series"});
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        clickAt(pane, 0, {0.72, pane->frames()[0].y.valueAt(0.5)});
        CHECK_NEAR(playback.time(), 0.7, 1e-12);
        clickAt(pane, 1, {0.72, pane->frames()[1].y.valueAt(0.5)});
        CHECK_NEAR(playback.time(), 0.75, 1e-12);
    }

    void whatAMethodLacksIsExplained() {
        WindowDriver user("cures");
        user.choose("map", 1 + int(MapKind::Local));
        user.showPane({"energy"});
        QVERIFY(user.settle());
        const std::vector<Panel> panels = user.plane->scenery().panels;
        QVERIFY(panels[1].raster);
        QVERIFY(!panels[2].raster);
        QCOMPARE(panels[2].remark, "");
        CHECK_CONTAINS(panels[2].explanation, "one-step method");
        QCOMPARE(panels[3].remark, "No local rate: not variational");
        CHECK_CONTAINS(panels[3].explanation, "the filter moves the points");
        CHECK_CONTAINS(user.find<PaneCanvas>("pane")->scenery().panels[2].remark, "No modified energy");

        user.choose("map", 1 + int(MapKind::Measured));
        QVERIFY(user.settle());
        for (const Panel& panel : user.plane->scenery().panels)
            QVERIFY(panel.raster);

        user.showPane({"derivation"});
        const auto* derivation = user.find<QTextBrowser>("derivation");
        user.choose("derivation rule", 2);
        CHECK_CONTAINS(derivation->toPlainText(), "has no modified Lagrangian");
        user.choose("derivation rule", 1);
        QTRY_VERIFY_WITH_TIMEOUT(derivation->toPlainText().contains("The modified energy"), 60'000);
        CHECK_CONTAINS(derivation->toPlainText(), "corrected");
    }

    void aMapOverTheBlendSetsTheClickedPanelsRule() {
        WindowDriver user;
        user.showPane({"map"});
        user.choose("map x", user.find<QComboBox>("map x")->findText("blend"));
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        const auto map = pane->shownResults().of(studyOfPane<MapImage>("map"));
        QVERIFY(map->job.x == "blend");
        clickAt(pane, 1, {0.7, 0.35});
        const std::vector<Method> methods = methodsOf(user.scene());
        QVERIFY(methods[0] == Rule::Midpoint);
        CHECK_NEAR(spreadOf(methods[1]).value(), 0.7, 0.01);

        // Zooming out stops at the two rules.
        const QPointF centre = pane->toWidget(0, {0.5, 0.3});
        QWheelEvent wheel(centre, pane->mapToGlobal(centre), {}, {0, -360}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(pane, &wheel);
        QVERIFY(user.settle());
        const Region region = pane->shownResults().of(studyOfPane<MapImage>("map"))->job.region;
        QCOMPARE((State{region.left, region.right}), (State{0, 1}));
    }

    void theCostPaneTakesTheClickedStep() {
        WindowDriver user;
        user.showPane({"cost"});
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        const CostPoint point = pane->shownResults().of(studyOfPane<Cost>("cost"))->lines.at(1).points.at(2);
        clickAt(pane, 0, {double(point.evaluations), point.error.value_or(NAN)});
        QCOMPARE(stepsOf(user.scene()), (State{0.35, 0.175}));
    }

    void aPinnedResultIsInEveryPane() {
        WindowDriver user("vortex-pair");
        user.type("duration", "5");
        for (const Pane* pane : plotPanes()) {
            // Vortices have no blob, so blob_tool_test pins its area.
            if (!missingFrom(*pane, user.scene(), user.view()).empty())
                continue;
            user.showPane(pane->name);
            user.type("h", "0.35");
            QVERIFY(user.settle());
            user.press(Qt::Key_G);
            user.type("h", "0.25");
            QVERIFY(user.settle());
            CHECK_CONTAINS(legendOf(user.plane), "pinned: h = 0.35");
            CHECK_CONTAINS(legendOf(user.find<PaneCanvas>("pane")), "pinned");
            const Chart chart = paneChartOf(user);
            const auto pinned = std::ranges::count_if(chart.traces, [&](const Trace& trace) {
                return (pane->name.text == "section" ? trace.group == int(sectionCurves.size())
                                                     : trace.line == pinnedPaneLine(chart.scenery.style)) &&
                       trace.endStep > trace.firstStep + 1;
            });
            QVERIFY2(pane->name.text == "map" || pinned >= 2, qPrintable(pane->title));
        }
    }

    void aPinnedResultStandsOutFromTheLevelCurves() {
        WindowDriver user;
        user.choose("map", 0);
        QVERIFY(user.settle());
        const Scenery& scenery = user.plane->scenery();
        const Line level = scenery.panels[0].contours.at(0).line;
        QVERIFY(level.colour.lightness() - scenery.style.pinnedLine().colour.lightness() > 70);
        QVERIFY(scenery.style.pinnedLine().width > 2 * level.width);
    }

    void theExportDialogKeepsAllPanelsOrOne() {
        WindowDriver user("halving");
        for (const int choice : {0, 2}) {
            user.window->findChild<QAction*>("Export…")->trigger();
            auto* dialog = user.window->findChild<ExportDialog*>();
            user.choose("export method", choice);
            const QString path = user.folder.filePath("figure.png");
            dialog->exportTo(path);
            QTRY_VERIFY_WITH_TIMEOUT(dialog->isHidden(), 60'000);
            QCOMPARE(stepsOf(loadScene(path).scene), choice == 0 ? (State{0.35, 0.175}) : State{0.175});
        }
    }
};

QTEST_MAIN(MethodEditingTest)
#include "method_editing_test.moc"
