#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/dialogs/coefficient_cell.h"
#include "ui/edits/example_words.h"
#include "ui/edits/rule_choices.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QSlider>
#include <QTextBrowser>

using namespace parasol;
using namespace parasol::test;

namespace {

/// From the open list, so that no other rule is chosen on the way.
void chooseRule(WindowDriver& user, const QString& name) {
    auto* box = user.find<QComboBox>("method rule");
    QVERIFY2(box->findText(name) >= 0, qPrintable(name));
    box->setFocus();
    QTest::keyClick(box, Qt::Key_Space);
    QTest::keyClick(box->view(), Qt::Key_End);
    for (int left = box->count(); left > 0 && box->view()->currentIndex().data() != name; --left)
        QTest::keyClick(box->view(), Qt::Key_Up);
    QTest::keyClick(box->view(), Qt::Key_Return);
    QApplication::processEvents();
    // Without a window manager, the window does not become active again by itself.
    user.window->activateWindow();
    QTRY_VERIFY(QApplication::activeWindow() == user.window.get());
}

Method methodIn(const WindowDriver& user, std::size_t panel = 1) {
    return methodsOf(user.scene()).at(panel);
}

QString ruleShown(WindowDriver& user) {
    return user.find<QComboBox>("method rule")->currentText();
}

QString descriptionOf(WindowDriver& user) {
    return user.find<QWidget>("method description")->accessibleDescription();
}

QStringList visibleRows(WindowDriver& user) {
    QStringList rows{"blend", "variant", "nu", "method start"};
    rows.removeIf([&](const QString& name) { return !user.find<QWidget>(name)->isVisible(); });
    return rows;
}

QStringList legendOf(Canvas* canvas) {
    QStringList entries;
    for (const LegendEntry& entry : canvas->scenery().legend)
        entries << entry.text;
    return entries;
}

Method named(std::string_view name) {
    return *std::ranges::find(oneStepMethods(), name, &Method::name);
}

} // namespace

class RuleChoosingTest : public QObject {
    Q_OBJECT

private slots:
    void everyEntryGivesItsMethodAndSaysWhatItIs() {
        WindowDriver user;
        user.clickTitle(1);
        CHECK_CONTAINS(descriptionOf(user), "not the one-step rules of those names");
        for (const RuleEntry& entry : ruleEntries()) {
            chooseRule(user, entry.name);
            QCOMPARE(ruleShown(user), entry.name);
            QVERIFY2(methodIn(user) == entry.method || entry.family == RuleFamily::Own, qPrintable(entry.name));
            CHECK_CONTAINS(descriptionOf(user), summaryOf(methodIn(user)).substr(1).c_str());
            QVERIFY(user.settle());
            QVERIFY(user.window->rect().contains(user.find<QWidget>("method editor")->geometry()));
            // The plane has the local map, which says nothing over a method without parasites.
            if (!offers(methodIn(user), Capability::SecondPoint))
                QCOMPARE(user.plane->scenery().panels[1].remark, "");
        }
        for (const Method& method : oneStepMethods())
            QVERIFY(ruleEntries()[entryOf(method)].method == method);
    }

    void rowsThatDoNotApplyGoAway() {
        WindowDriver user;
        user.clickTitle(1);
        user.choose("variant", int(Variant::Filtered));
        QCOMPARE(visibleRows(user), (QStringList{"blend", "variant", "nu", "method start"}));
        chooseRule(user, "RK4");
        QCOMPARE(visibleRows(user), QStringList());
        chooseRule(user, "Staggered midpoint");
        QCOMPARE(visibleRows(user), (QStringList{"blend", "variant"}));
        chooseRule(user, "Trapezoidal");
        QVERIFY(methodIn(user) == Rule::Trapezoidal);
        chooseRule(user, "Own quadrature");
        QCOMPARE(visibleRows(user), (QStringList{"variant", "method start"}));
    }

    void aTableauKeepsWhatIsTypedUntilItIsRight() {
        WindowDriver user;
        user.clickTitle(1);
        chooseRule(user, "Heun");
        user.type("row 2, column 1", "2/3");
        QCOMPARE(ruleShown(user), "Own tableau");
        CHECK_CONTAINS(descriptionOf(user), "Order 1");
        const Scene before = user.scene();
        user.type("weight 1", "1/4");
        CHECK_CONTAINS(user.problems(), "add up to 0.75");
        user.type("weight 2", "3/x");
        CHECK_CONTAINS(user.problems(), "At weight 2");
        QVERIFY(user.scene() == before);
        user.type("method h", "0.2");
        user.type("weight 2", "3/4");
        QCOMPARE(user.problems(), "");
        QCOMPARE(methodIn(user).tableau.value().b.at(0).text, "1/4");
        QVERIFY(methodIn(user).h == 0.2);
        CHECK_CONTAINS(descriptionOf(user), "Order 2");
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.find<QLineEdit>("weight 1")->text(), "1/2");
    }

    void stagesComeAndGo() {
        WindowDriver user;
        user.clickTitle(1);
        chooseRule(user, "Heun");
        user.clickOn("add column");
        QCOMPARE(methodIn(user).tableau.value().a.size(), 3U);
        QVERIFY(user.find<QWidget>("row 3, column 1")->hasFocus());
        user.press(Qt::Key_Tab);
        QVERIFY(user.find<QWidget>("row 3, column 2")->hasFocus());
        user.clickOn("remove column");
        QVERIFY(methodIn(user).tableau == named("heun").tableau);
        user.clickOn("remove column");
        CHECK_CONTAINS(user.problems(), "add up to 0.5");
        user.find<QWidget>("weight 1")->setFocus();
        user.press(Qt::Key_Escape);
        QCOMPARE(user.problems(), "");
        QVERIFY(user.find<QWidget>("weight 2")->isVisible());
        QVERIFY(user.workspace().editedMethod());
    }

    void tabGoesThroughTheCardInOrder() {
        WindowDriver user;
        user.clickTitle(1);
        const auto nextStops = [&user](int count) {
            QStringList names;
            user.find<QWidget>("method rule")->setFocus();
            for (int i = 0; i < count; ++i) {
                user.press(Qt::Key_Tab);
                names << user.window->focusWidget()->objectName();
            }
            return names.join("; ");
        };
        QCOMPARE(nextStops(10), "blend slider; blend; variant; node 1; node 2; weight 1; weight 2; add column; remove "
                                "column; method h slider");
        chooseRule(user, "Implicit Euler");
        QCOMPARE(nextStops(4), "row 1, column 1; weight 1; add column; method h slider");
    }

    void aQuadratureTakesRoots() {
        WindowDriver user;
        user.clickTitle(1);
        chooseRule(user, "Verlet");
        user.type("node 1", "1/2 - sqrt(3)/6");
        CHECK_CONTAINS(user.problems(), "needs a partner at 0.788");
        auto* cell = user.find<QLineEdit>("node 2");
        cell->selectAll();
        cell->insert("1/2 + √3/6");
        QTest::keyClick(cell, Qt::Key_Return);
        QCOMPARE(user.problems(), "");
        CHECK_NEAR(nodesOf(methodIn(user)).at(1).position, 0.5 + std::sqrt(3.0) / 6, 1e-15);
        QVERIFY(methodIn(user).variant == Variant::Staggered);
        QCOMPARE(texOfConstant("1 − (√3/6 + π)").remove(u' '), R"(\text{1}-(\frac{\sqrt{\text{3}}}{\text{6}}+\pi))");
    }

    void aLabelShowsAsItIsTypedAndComputesNothing() {
        WindowDriver user;
        user.showPane({"cost"});
        user.clickTitle(1);
        chooseRule(user, "RK4");
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        const auto cost = pane->shownResults().of(studyOfPane<Cost>("cost"));
        QTest::keyClicks(user.find<QWidget>("method label"), "mine, $h^4$");
        QVERIFY(user.settle());
        QCOMPARE(user.plane->scenery().panels[1].title, "mine, $h^4$");
        QVERIFY(legendOf(pane).contains("mine, $h^4$"));
        QVERIFY(pane->shownResults().of(studyOfPane<Cost>("cost")) == cost);
        user.workspace().document.history().undo();
        QCOMPARE(user.find<QLineEdit>("method label")->text(), "");
        QVERIFY(methodIn(user) == named("rk4"));
    }

    void aSystemWithoutMomentaRefusesVerlet() {
        WindowDriver user("lotka-volterra-symmetric");
        const Scene before = user.scene();
        user.clickTitle(0);
        chooseRule(user, "Verlet");
        CHECK_CONTAINS(user.problems(), "needs positions and momenta");
        QVERIFY(user.scene() == before);
        QCOMPARE(ruleShown(user), "Midpoint");
        chooseRule(user, "RK4");
        QCOMPARE(user.problems(), "");
    }

    void verletGoesWithEveryKindOfSystem() {
        WindowDriver user;
        user.clickTitle(1);
        chooseRule(user, "Verlet");
        const int kinds = user.find<QComboBox>("system")->count();
        for (const int kind : {kinds - 1, 0}) {
            user.choose("system", kind);
            QVERIFY(methodIn(user) == named("verlet"));
        }
    }

    void oddOrdersCountWhereTheyMatter() {
        WindowDriver user("pendulum-libration");
        user.type("h", "0.1");
        user.type("duration", "2");
        user.showPane({"convergence"});
        user.clickTitle(1);
        chooseRule(user, "Explicit Euler");
        QTest::keyClick(user.find<QSlider>("order slider"), Qt::Key_Right);
        QCOMPARE(user.scene().order, 3);
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        const QStringList slopes = legendOf(pane).filter("slope");
        QCOMPARE(slopes.size(), 4);
        QVERIFY2(slopes[1].startsWith("order 1: slope –, "), qPrintable(slopes[1]));
        CHECK_NEAR(slopes[3].section(", ", 1).toDouble(), 4, 0.1);
        QCOMPARE(pane->scenery().panels[1].remark, "");
        chooseRule(user, "RK4");
        QVERIFY(user.settle());
        QCOMPARE(pane->scenery().panels[1].remark, "Some orders share a line");
    }

    void oneStepMethodsAreDerived() {
        WindowDriver user("vortex-pair");
        user.clickOn("Midpoint");
        user.type("order", "1");
        user.clickTitle(0);
        chooseRule(user, "Symplectic Euler");
        user.showPane({"derivation"});
        const auto* derivation = user.find<QTextBrowser>("derivation");
        QTRY_VERIFY_WITH_TIMEOUT(derivation->toPlainText().contains("The general form ends with the step"), 60'000);
        QVERIFY(!user.find<QWidget>("doubled")->isVisible());
        user.clickOn("general");
        QTRY_VERIFY_WITH_TIMEOUT(derivation->toPlainText().contains("The modified energy"), 60'000);
        CHECK_CONTAINS(derivation->toPlainText(), "to order 1");
    }

    void aMapOverTheBlendLeavesOutATableau() {
        WindowDriver user;
        user.clickTitle(1);
        chooseRule(user, "RK4");
        user.showPane({"map"});
        user.choose("map kind", int(MapKind::Measured));
        QVERIFY(user.settle());
        auto* pane = user.find<PaneCanvas>("pane");
        QVERIFY(pane->scenery().panels[1].raster);
        user.choose("map x", user.find<QComboBox>("map x")->findText("blend"));
        QVERIFY(user.settle());
        QVERIFY(pane->scenery().panels[0].raster);
        QVERIFY(!pane->scenery().panels[1].raster);
        CHECK_CONTAINS(pane->scenery().panels[1].remark, "has no θ");
        QTest::mouseClick(pane, Qt::LeftButton, {}, pane->toWidget(1, {0.7, 0.35}).toPoint());
        QVERIFY(methodIn(user) == named("rk4"));
    }

    void aOneStepSectionHasNoOddSteps() {
        WindowDriver user("henon-heiles");
        user.clickOn("Midpoint");
        user.clickTitle(0);
        chooseRule(user, "Verlet");
        user.showPane({"section"});
        user.type("section until", "100");
        QVERIFY(user.settle());
        QCOMPARE(legendOf(user.find<PaneCanvas>("pane")).filter("steps"), QStringList{"steps"});
        const Chart chart = paneChart(std::make_shared<const ChartInput>(
            ChartInput{user.scene(), user.view(), user.workspace().live.results(), user.workspace().style()}));
        QVERIFY(std::ranges::count(chart.traces, int(SectionCurve::Even), &Trace::group) > 0);
        QCOMPARE(std::ranges::count(chart.traces, int(SectionCurve::Odd), &Trace::group), 0);
    }

    void tableauxAreToldApart() {
        Scene three;
        Scene one;
        setMethods(three, {named("heun"), Rule::Trapezoidal, named("rk4"), named("verlet")});
        for (const auto& [name, index] : {std::pair("rk4", 2U), {"verlet", 3U}}) {
            Method method = named(name);
            method.order = 4;
            setMethods(one, {method});
            QCOMPARE(counterpartIn(three, one, 0), index);
        }

        WindowDriver user("blend");
        QVERIFY(!titleForFigure(user.scene()).empty());
        user.clickTitle(1);
        chooseRule(user, "Own tableau");
        QVERIFY(titleForFigure(user.scene()).empty());
        user.plane->setFocus();
        user.press(Qt::Key_G);
        user.type("row 1, column 1", "1/9");
        QVERIFY(user.settle());
        QVERIFY(legendOf(user.plane).contains("pinned: other coefficients"));
    }
};

QTEST_MAIN(RuleChoosingTest)
#include "rule_choosing_test.moc"
