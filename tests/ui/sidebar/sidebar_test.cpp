#include "tests/ui/window_driver.h"
#include "ui/canvases/pane_canvas.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/edits/alpha_draft.h"
#include "ui/edits/edits.h"
#include "ui/tabs/derivation_pane.h"
#include "ui/widgets/formula_field.h"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QSignalSpy>
#include <QTabBar>
#include <QTableView>
#include <numbers>
#include <set>

using namespace parasol;
using namespace parasol::test;

class SidebarTest : public QObject {
    Q_OBJECT

private slots:
    void numberFieldsTakeEveryStyleInAnyLocale() {
        QLocale::setDefault(QLocale::German);
        WindowDriver user;
        for (const auto& [text, value] :
             {std::pair("0,25", 0.25), {"0.5", 0.5}, {"1e-2", 0.01}, {"pi/2", std::numbers::pi / 2}}) {
            user.type("h", text);
            QCOMPARE(user.scene().h, value);
        }
        user.type("h", "-1");
        CHECK_CONTAINS(user.problems(), "positive");
        QCOMPARE(user.scene().h, std::numbers::pi / 2);
        user.type("h", "0.3");
        QCOMPARE(user.problems(), "");
        user.clickOn("Start, kick and anchor");
        user.type("kick", "0,05; -1e-3");
        QVERIFY((user.scene().kick == State{0.05, -0.001}));
        user.type("kick", "0,05");
        CHECK_CONTAINS(user.problems(), "needs 2");
        QLocale::setDefault(QLocale::c());
    }

    void aSliderDragIsOneStep() {
        WindowDriver user;
        auto* slider = user.find<QSlider>("h slider");
        const QPoint knob(8 + (slider->width() - 16) * slider->value() / slider->maximum(), slider->height() / 2);
        QTest::mousePress(slider, Qt::LeftButton, {}, knob);
        for (int i = 1; i < 5; ++i)
            QTest::mouseMove(slider, knob - QPoint(8 * i, 0));
        QTest::mouseRelease(slider, Qt::LeftButton, {}, knob - QPoint(32, 0));
        QVERIFY(user.scene().h < 0.2);
        QCOMPARE(user.workspace().document.history().count(), 1);
    }

    void aTypedErrorIsMarkedAndThePictureStays() {
        WindowDriver user("double-well");
        user.type("system.V", "q^2 + k*q");
        CHECK_CONTAINS(user.problems(), "Unknown name \"k\"");
        QCOMPARE(user.find<FormulaField>("system.V")->extraSelections().at(0).cursor.selectedText(), "k");
        QVERIFY(user.settle());
        QCOMPARE(user.plane->shownResults().simulation()->scene.system.potential, "q^2 ");
        user.clickOn("Make parameter");
        QCOMPARE(user.scene().system.potential, "q^2 + k*q");
        user.type("k", "0.25");
        QVERIFY((user.scene().system.parameters.back() == Parameter{"k", 0.25}));
        user.press(Qt::Key_Z, Qt::ControlModifier);
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(user.find<FormulaField>("system.V")->formula(), "q^4/4 - a*q^2/2");
    }

    void aCustomSystemGrowsAndExplainsItself() {
        WindowDriver user("lotka-volterra");
        user.type("system.variables", "u, v, a");
        CHECK_CONTAINS(user.problems(), "must be even");
        user.type("system.variables", "u, v, a, b");
        QVERIFY((user.scene().system.alpha == std::vector<std::string>{"log(v)/u", "0", "b/2", "-a/2"}));
        user.type("system.alpha[2]", "0");
        user.type("system.alpha[3]", "0");
        QVERIFY(user.settle());
        CHECK_CONTAINS(user.find<QLabel>("failures")->text(), "singular");
        user.type("system.alpha[2]", "b");
        user.choose("y axis", 2);
        QVERIFY(user.settle());
        QVERIFY(user.find<QLabel>("failures")->isHidden());
        QCOMPARE(user.plane->frames()[0].y.label, "a");
    }

    void newVariablesGetACanonicalAlpha() {
        using Names = std::vector<std::string>;
        WindowDriver user;
        user.choose("system", int(SystemKind::Custom));
        user.type("system.variables", "x, y, px, py");
        user.type("system.H", "(x^2 + y^2 + px^2 + py^2)/2");
        QCOMPARE(user.scene().system.alpha, (Names{"px/2", "py/2", "-x/2", "-y/2"}));
        QVERIFY(user.settle());
        QVERIFY(failuresOf(*user.plane->shownResults().simulation()).empty());
        // What the user has typed outlives the shorter lists on the way to a longer one.
        user.type("system.alpha[0]", "px");
        user.type("system.alpha[2]", "0");
        user.type("system.variables", "x, y, z, px, py, pz");
        QCOMPARE(user.scene().system.alpha, (Names{"px", "py/2", "pz/2", "0", "-y/2", "-z/2"}));

        QCOMPARE(canonicalAlpha({"q1", "p1", "q2", "p2"}), (Names{"p1/2", "-q1/2", "p2/2", "-q2/2"}));
        QCOMPARE(canonicalAlpha({"p_r", "phi", "r", "p_phi"}), (Names{"-r/2", "p_phi/2", "p_r/2", "-phi/2"}));
        QCOMPARE(canonicalAlpha({"a", "b", "c", "d"}), (Names{"b/2", "-a/2", "d/2", "-c/2"}));
    }

    void enterGivesTheKeysBackToThePlot() {
        WindowDriver user("double-well");
        for (const auto& [field, text] : {std::pair("h", "0.25"), {"a", "2"}, {"system.V", "a*q^4"}}) {
            const bool playing = user.workspace().playback.playing();
            user.type(field, text);
            user.press(Qt::Key_Space);
            user.press(Qt::Key_G);
            QVERIFY2(user.workspace().playback.playing() != playing, field);
            QVERIFY2(user.view().pinned, field);
            QVERIFY2(sameMathematics(*user.view().pinned, user.scene()), field);
        }
        QCOMPARE(user.find<QLineEdit>("h")->text(), "0.25");
        QCOMPARE(user.scene().system.potential, "a*q^4");
        // What is refused has yet to be put right.
        user.type("h", "-1");
        QVERIFY(user.find<QLineEdit>("h")->hasFocus());
        user.press(Qt::Key_Escape);
        QVERIFY(user.plane->hasFocus());
        QVERIFY(user.find<QLineEdit>("h")->text() == "0.25");
    }

    void theTableEditsAndTakesPastedRows() {
        WindowDriver user("leapfrog");
        auto* table = user.find<QTableView>("points");
        table->setFocus();
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(2, 2)).center());
        for (const Qt::Key key : {Qt::Key_3, Qt::Key_Comma, Qt::Key_5, Qt::Key_Return})
            user.press(key);
        QTRY_VERIFY((user.scene().system.strengths == State{1, -1, 3.5, -3.5}));
        QApplication::clipboard()->setText("More\nx\ty\tstrength\n\n5\t0,5\t2\n");
        user.press(Qt::Key_V, Qt::ControlModifier);
        QVERIFY((pointRow(user.scene(), 4) == State{5, 0.5, 2}));
        QApplication::clipboard()->setText("1,5,2,3");
        user.clickOn("Paste");
        CHECK_CONTAINS(user.problems(), "needs 3");
        QCOMPARE(pointCount(user.scene()), 5U);
    }

    void theTableRepaintsTheRowThatMovesAndNoOther() {
        WindowDriver user("leapfrog");
        const QAbstractItemModel* model = user.find<QTableView>("points")->model();
        const QSignalSpy changes(model, &QAbstractItemModel::dataChanged);
        user.workspace().document.edit("Move", [](Scene& scene, View& view) { setPointCell(scene, view, 1, 0, 0.25); });
        QCOMPARE(model->index(1, 0).data().toString(), "0.25");
        std::set<int> rows;
        for (const QList<QVariant>& change : changes)
            rows.insert(change.front().toModelIndex().row());
        QVERIFY(rows.contains(1));
        QVERIFY(rows.size() < std::size_t(model->rowCount()));
    }

    void tabLeadsFromThePanesToTheOptionsOfTheOneShown() {
        WindowDriver user("henon-heiles");
        for (const char* pane : {"map", "section", "notes", "derivation", "map"}) {
            user.showPane({pane});
            auto* tabs = user.find<QTabBar>("panes");
            tabs->setFocus();
            user.press(Qt::Key_Tab);
            QVERIFY2(QApplication::focusWidget() != tabs, pane);
            QVERIFY2(tabs->parentWidget()->isAncestorOf(QApplication::focusWidget()), pane);
        }
    }

    void thePanesShareTheTimeAndEditTheScene() {
        WindowDriver user;
        auto* pane = user.find<PaneCanvas>("pane");
        const auto clickAt = [&](QPointF point) {
            QTest::mouseClick(pane, Qt::LeftButton, {}, pane->toWidget(1, point).toPoint());
        };
        user.showPane({"parasites"});
        QVERIFY(user.settle());
        clickAt({6.3, 1e-2});
        QCOMPARE(user.workspace().playback.step(), 18U);
        QVERIFY(user.settle());
        const double q = pane->shownResults().simulation()->runs[1].orbits[0].discrete.at(18)[0];
        CHECK_NEAR(pane->shownResults().of(spectraStudy)->at(1).second[0].real(), std::sqrt(-std::cos(q)), 1e-14);
        user.plane->setFocus();
        user.press(Qt::Key_A);
        QVERIFY(user.scene().anchor == 18);
        QVERIFY(user.view().shows(Layer::Prediction));
        user.showPane({"convergence"});
        QVERIFY(user.settle());
        QVERIFY(pane->shownResults().of(studyOfPane<Convergence>("convergence"))->atPresentStep.size() == 18);
        user.showPane({"map"});
        QVERIFY(user.settle());
        QVERIFY(pane->shownResults().of(studyOfPane<MapImage>("map"))->job.y == "h");
        clickAt({2, 0.2});
        CHECK_NEAR((State{user.scene().orbits[0][0], user.scene().h}), (State{2, 0.2}), 0.01);
    }

    void pinsAResult() {
        WindowDriver user;
        user.press(Qt::Key_G);
        user.type("h", "0.2");
        QVERIFY(user.settle());
        QCOMPARE(user.plane->shownResults().simulation(Subject::Pinned)->scene.h, 0.35);
        user.plane->setFocus();
        user.press(Qt::Key_G, Qt::ShiftModifier);
        QVERIFY(user.settle());
        QVERIFY(!user.plane->shownResults().simulation(Subject::Pinned));
    }

    void derivesOnlyWhileVisibleAndCopies() {
        WindowDriver user;
        auto* pane = static_cast<DerivationPane*>(user.find<QTextBrowser>("derivation"));
        user.type("order", "16");
        QVERIFY(!pane->deriving());
        user.showPane({"derivation"});
        QTRY_VERIFY_WITH_TIMEOUT(pane->toPlainText().contains("The modified energy"), 60'000);
        CHECK_CONTAINS(pane->toPlainText(), "to order 4 (this pane's limit");
        const auto clickLink = [&](const QString& text) {
            QVERIFY(pane->find(text));
            QTest::mouseClick(pane->viewport(), Qt::LeftButton, {}, pane->cursorRect().center() - QPoint(6, 0));
        };
        clickLink("LaTeX");
        CHECK_CONTAINS(QApplication::clipboard()->text(), "\\dot{q}");
        clickLink("text");
        QCOMPARE(QApplication::clipboard()->text(), "p*q_t/2 - q*p_t/2 + cos(q) - p^2/2");
        user.clickOn("doubled");
        clickLink("Cancel");
        QVERIFY(!pane->deriving());
        QVERIFY(pane->toPlainText().contains("cancelled"));
    }

    void exportsThroughTheDialog() {
        WindowDriver user;
        user.click({-1, 1});
        user.press(Qt::Key_E, Qt::ControlModifier);
        auto* dialog = user.window->findChild<ExportDialog*>();
        user.type("width", "1200");
        QTRY_VERIFY_WITH_TIMEOUT(!user.find<QLabel>("preview")->pixmap().isNull(), 60'000);
        dialog->exportTo(user.folder.filePath("no such folder/a.png"));
        QTRY_VERIFY_WITH_TIMEOUT(user.problems().contains("Cannot write"), 60'000);

        const QString movie = user.folder.filePath("a.gif");
        dialog->exportTo(movie);
        user.clickOn("close");
        QVERIFY(dialog->isVisible());

        const QString path = user.folder.filePath("figure é.png");
        dialog->exportTo(path);
        QTRY_VERIFY_WITH_TIMEOUT(dialog->isHidden(), 60'000);
        QCOMPARE(QImage(path).size(), QSize(1200, 900));
        QVERIFY(!QFile::exists(movie));
        const WindowDriver reader(path);
        QVERIFY(sameMathematics(reader.scene(), user.scene()));
        QVERIFY(reader.workspace().document.path().isEmpty());

        dialog->show();
        dialog->copyToClipboard();
        QTRY_COMPARE_WITH_TIMEOUT(QApplication::clipboard()->image().size(), QSize(1200, 900), 60'000);
    }

    void theDialogWritesTheNumbersOfTheChosenPlot() {
        WindowDriver user;
        user.press(Qt::Key_E, Qt::ControlModifier);
        auto* dialog = user.window->findChild<ExportDialog*>();
        const QString path = user.folder.filePath("a.csv");
        user.choose("format", 5);
        for (const auto& [plot, header] : {std::pair("Convergence", "rule,order,h,error,slope\n"),
                                           {"Map", "row,column,q,h,value,rule\n"},
                                           {"Plane", "rule,orbit,step,t,"}}) {
            dialog->show();
            user.choose("plot", user.find<QComboBox>("plot")->findText(plot));
            dialog->exportTo(path);
            QTRY_VERIFY_WITH_TIMEOUT(dialog->isHidden(), 60'000);
            QVERIFY2(contentsOf(path).startsWith(header), header);
        }
    }

    void copiesAPictureBeyondQtsLimitForReaders() {
        WindowDriver user("harmonic");
        user.press(Qt::Key_E, Qt::ControlModifier);
        auto* dialog = user.window->findChild<ExportDialog*>();
        user.type("width", "8192");
        user.type("height", "4200");
        dialog->copyToClipboard();
        QTRY_VERIFY_WITH_TIMEOUT(dialog->isHidden(), 300'000);
        QCOMPARE(QApplication::clipboard()->image().size(), QSize(8192, 4200));
        QApplication::clipboard()->clear();
    }

    void theMapsTooltipsSpeakOfUnits() {
        WindowDriver user;
        user.showPane({"map"});
        for (const char* box : {"map", "map kind"})
            CHECK_CONTAINS(user.find<QComboBox>(box)->toolTip(), "units");
    }

    void everyControlHasATooltipAndTakesTheKeyboard() {
        WindowDriver user("double-well");
        int controls = 0;
        for (const QWidget* widget : user.window->centralWidget()->findChildren<QWidget*>()) {
            const bool control = widget->inherits("QAbstractButton") || widget->inherits("QComboBox") ||
                                 widget->inherits("QSlider") || widget->inherits("QLineEdit") ||
                                 widget->inherits("QPlainTextEdit");
            if (!control || !widget->isVisible() || widget->inherits("QTableCornerButton"))
                continue;
            ++controls;
            QVERIFY2(!(widget->toolTip() + widget->parentWidget()->toolTip()).isEmpty(),
                     qPrintable(widget->objectName()));
            QVERIFY2((widget->focusPolicy() & Qt::TabFocus) != 0, qPrintable(widget->objectName()));
        }
        QVERIFY(controls > 30);
    }
};

QTEST_MAIN(SidebarTest)
#include "sidebar_test.moc"
