#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/charts/anchor_marks.h"
#include "ui/charts/ellipse_layer.h"
#include "ui/charts/probe_card.h"
#include "ui/export/figure.h"
#include "ui/rendering/chart_plot.h"

using namespace parasol;
using namespace parasol::test;

namespace {

ChartInput inputOf(const WindowDriver& user) {
    return {user.scene(), user.view(), user.plane->shownResults(), user.workspace().style()};
}

QString remarkOf(Canvas& canvas) {
    return canvas.scenery().panels.front().remark;
}

void dragIn(QWidget* widget, QPointF from, QPointF to) {
    QTest::mousePress(widget, Qt::LeftButton, {}, from.toPoint());
    for (const double share : {0.5, 1.0}) {
        const QPointF place = from + share * (to - from);
        QMouseEvent event(QEvent::MouseMove, place, widget->mapToGlobal(place), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(widget, &event);
    }
    QTest::mouseRelease(widget, Qt::LeftButton, {}, to.toPoint());
}

} // namespace

class ExplorationTest : public QObject {
    Q_OBJECT

private slots:
    void theProbeFollowsThePointerAndLeadsToTheFormula() {
        WindowDriver user;
        const auto card = [&] { return ProbeCard(inputOf(user), 1, user.plane->frames().at(1)); };
        user.press(Qt::Key_W);
        QVERIFY(user.settle());
        QCOMPARE(card().sentence(), "Real eigenvalues ±0.99: a parasite doubles every 2 steps.");
        user.drag({2, 1.5}, {0.5, 1});
        QVERIFY(user.settle());
        CHECK_CONTAINS(card().sentence(), "only turns");
        QCOMPARE(user.scene().orbits.size(), 2U);
        QCOMPARE(readView(user.workspace().snapshot().view).additions.probe, user.view().additions.probe);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.view().additions.probe, QPointF(3, 0));

        QVERIFY(user.settle());
        QTest::mouseClick(user.plane, Qt::LeftButton, {}, card().link().center().toPoint());
        auto* derivation = user.find<QTextBrowser>("derivation");
        QTRY_VERIFY_WITH_TIMEOUT(derivation->toPlainText().contains("The parasitic matrix"), 60'000);
        QVERIFY(derivation->isVisible() && derivation->toPlainText().contains("rapezoidal"));
        const QTextCursor matrix = derivation->document()->find("The parasitic matrix");
        QTRY_VERIFY(derivation->cursorRect(matrix).top() >= 0 &&
                    derivation->cursorRect(matrix).bottom() + 70 < derivation->viewport()->height());
        user.plane->setFocus();
        user.press(Qt::Key_Escape);
        QVERIFY(!user.view().additions.probe && user.workspace().tool() == Tool::Edit);
    }

    void theProbeSaysWhyAMethodHasNoMatrix() {
        WindowDriver user("tokamak");
        user.press(Qt::Key_W);
        QVERIFY(user.settle());
        CHECK_CONTAINS(ProbeCard(inputOf(user), 0, user.plane->frames().at(0)).sentence(), "igenvalues");
        CHECK_CONTAINS(ProbeCard(inputOf(user), 1, user.plane->frames().at(1)).sentence(), "has no matrix P");
    }

    void draggingTheSecondPointSetsTheKick() {
        WindowDriver user;
        user.clickOn("Parasite's ellipse");
        QVERIFY(user.settle());
        QCOMPARE(user.plane->shownResults().of(ellipsesStudy)->curves.at(1).size(), 2U);
        const Frame frame = user.plane->frames().front();
        const QPointF tag = frame.toData(secondPointOf(inputOf(user), 0, frame).value().tag.value());
        user.drag(tag, tag + QPointF(-0.3, 0.4));
        CHECK_NEAR(user.scene().kick, (State{-0.3, 0.4}), 0.03);
        QCOMPARE(user.scene().orbits.front(), (State{3, 0}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(user.scene().kick.empty());
    }

    void oneClickFitsThePredictionAndTheAnchorCanBeDragged() {
        WindowDriver user;
        user.showPane({"parasites"});
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        CHECK_CONTAINS(user.find<QLabel>("advice")->text(), "a higher order misses it too");
        QTest::mouseClick(pane, Qt::LeftButton, {},
                          breakdownPlate(inputOf(user), 1, pane->frames().at(1)).center().toPoint());
        QVERIFY(user.settle());
        const std::size_t fitted = user.scene().anchor;
        QVERIFY(fitted > 10);
        QVERIFY(!breakdownIn(inputOf(user), 1));

        const QPointF flag = anchorHandle(inputOf(user), 1, pane->frames().at(1)).center();
        dragIn(pane, flag, flag + pane->toWidget(1, {10 * 0.35, 1}) - pane->toWidget(1, {0, 1}));
        QCOMPARE(user.scene().anchor, fitted + 10);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.scene().anchor, fitted);
    }

    void calmIsNearestToThePaperInEveryMapAndTheme() {
        for (const Theme theme : {Theme::Light, Theme::Dark})
            for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured}) {
                View view;
                view.map = kind;
                FigureSettings settings;
                settings.pixels = {400, 240};
                settings.style.theme = theme;
                const Figure figure({.orbits = {{1, 0}}, .h = 0.3, .duration = 3}, view, settings, {});
                const QList<QRgb> colours = figure.parts().front().plot->chart().scenery.colourBars.front().colours;
                const auto fromPaper = [&](QRgb colour) {
                    return std::abs(qGray(colour) - qGray(settings.style.paper().rgb()));
                };
                QVERIFY(fromPaper(colours.at(1)) + 20 < fromPaper(colours.at(ColourBar::levels - 1)));
            }
    }

    void theMapPaneFollowsTheSelectedOrbit() {
        WindowDriver user;
        user.workspace().attempt("", [](Scene& scene, View&) { scene.orbits[1][1] = 0.7; });
        user.click({1.5, 0.7});
        user.showPane({"map"});
        QVERIFY(user.settle());
        QCOMPARE(user.workspace().live.results().of(studyOfPane<MapImage>("map"))->job.scene.orbits.at(0).at(1), 0.7);
        auto* pane = user.find<PaneCanvas>("pane");
        QTest::mouseClick(pane, Qt::LeftButton, {}, pane->toWidget(0, {1, 0.3}).toPoint());
        QCOMPARE(user.scene().orbits.at(0), (State{3, 0}));
        CHECK_NEAR(user.scene().orbits.at(1), (State{1, 0.7}), 0.02);
    }

    void theLandscapeFollowsAParameterAndSaysWhatItLacks() {
        WindowDriver user("double-well");
        for (const char* layer : {"Equilibria", "Separatrices", "Direction field"})
            user.clickOn(layer);
        QVERIFY(user.settle());
        const auto portrait = [&] { return user.plane->shownResults().of(phasePortraitStudy); };
        QCOMPARE(portrait()->equilibria.points.size(), 3U);
        QVERIFY(!portrait()->separatrices.empty() && !portrait()->arrows.empty());
        user.type("a", "-1");
        QVERIFY(user.settle());
        QCOMPARE(portrait()->equilibria.points.size(), 1U);
        CHECK_CONTAINS(remarkOf(*user.plane), "no saddle");
        CHECK_CONTAINS(Figure(user.scene(), user.view(), {}, {}).warnings().join(u' '), "no saddle");

        WindowDriver other("dnls");
        other.clickOn("Equilibria");
        CHECK_CONTAINS(remarkOf(*other.plane), "this system has 4");
    }

    void aSlidersLimitsCanBeSet() {
        WindowDriver user("double-well");
        QCOMPARE(user.find<QLineEdit>("a to")->text(), "4");
        user.type("a from", "0.5");
        user.type("a to", "pi");
        for (int page = 0; page < 10; ++page)
            QTest::keyClick(user.find<QSlider>("a slider"), Qt::Key_PageUp, Qt::ShiftModifier);
        QCOMPARE(user.scene().system.parameters[0].value, std::numbers::pi);
        QCOMPARE(readView(user.workspace().snapshot().view).additions.sliderLimits.at("a"),
                 Interval(0.5, std::numbers::pi));
        user.type("a from", "7");
        CHECK_CONTAINS(user.problems(), "below the upper");
        user.workspace().document.history().setIndex(0);
        QCOMPARE(user.find<QLineEdit>("a to")->text(), "4");
        user.type("a", "19000000000");
        QCOMPARE(user.find<QLineEdit>("a")->text(), "1.9e10");
    }

    void aClickInTheSectionStartsAnOrbitAtTheSameEnergy() {
        WindowDriver user("henon-heiles");
        user.showPane({"section"});
        user.type("section until", "400");
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        QCOMPARE(pane->frames().front().x.label + pane->frames().front().y.label, "ypy");
        const Frame frame = pane->frames().front();
        QTest::mouseClick(pane, Qt::LeftButton, {}, frame.rect.center().toPoint());
        QTRY_COMPARE(user.scene().orbits.size(), 2U);
        const State start = user.scene().orbits.back();
        QCOMPARE(start[0], 0);
        CHECK_NEAR(dot(start, start) / 2 - std::pow(start[1], 3) / 3, 0.125, 1e-15);
        QVERIFY(user.settle());
        QVERIFY(pane->shownResults().of(sectionStudy)->of(1, 1, SectionCurve::Odd).rows.size() > 40);

        user.type("section value", "5");
        QVERIFY(user.settle());
        CHECK_CONTAINS(remarkOf(*pane), "No orbit crosses x = 5");
        QTest::mouseClick(pane, Qt::LeftButton, {}, pane->frames().front().rect.center().toPoint());
        QTRY_VERIFY(pane->readout().contains("No orbit of this energy"));
        user.type("section until", "1e30");
        CHECK_CONTAINS(user.problems(), "can run until");
        user.workspace().document.history().undo();
        QCOMPARE(user.view().additions.section.value, 0);
    }

    void twoVariablesHaveNoSection() {
        WindowDriver user;
        user.showPane({"section"});
        CHECK_CONTAINS(remarkOf(*user.find<PaneCanvas>("pane")), "four variables");
        QVERIFY(!user.find<QComboBox>("section variable")->isVisible());
    }

    void allOfItIsSavedAndNonsenseIsIgnored() {
        View view;
        view.additions = {.probe = QPointF(1, 2),
                          .frame = FrameKind::Rotating,
                          .tracers = {{0.1, 0.2}},
                          .section = {"x2", 0.5, true, true, "y1", "x1", 70},
                          .sliderLimits = {{"a", {1, 2}}}};
        view.alsoSelected = {2, 5};
        view.layers = {Layer::Ellipse, Layer::Equilibria, Layer::Separatrices, Layer::Directions};
        QVERIFY(readView(writeView(view, {})) == view);
        QStringList warnings;
        QVERIFY(readView(R"({"probe": [1], "frame": 3, "tracers": [[1, "a"]], "section": 1, "sliders": {"a": [2, 1]}})",
                         &warnings) == View());
        QCOMPARE(warnings.size(), 5);
    }
};

QTEST_MAIN(ExplorationTest)
#include "exploration_test.moc"
