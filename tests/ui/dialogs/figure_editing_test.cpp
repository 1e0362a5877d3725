#include "tests/app/program.h"
#include "tests/ui/window_driver.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/files/scene_source.h"

#include <QClipboard>
#include <QListWidget>
#include <QScreen>

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

void doubleClick(Canvas* canvas, QPoint place) {
    QTest::mouseDClick(canvas, Qt::LeftButton, {}, place);
}

} // namespace

class FigureEditingTest : public QObject {
    Q_OBJECT

private slots:
    void aDoubleClickOnAnAxisSetsItsRangeLabelAndScale() {
        WindowDriver user("lotka-volterra");
        const QRect axes = user.plane->panelRect(0);
        doubleClick(user.plane, {axes.center().x(), axes.bottom() + 12});
        user.type("from", "-1");
        user.type("to", "2*pi");
        user.type("label", "prey $u$");
        user.choose("scale", 0);
        Axis x = user.plane->frames().front().x;
        CHECK_NEAR((State{x.from, x.to}), (State{-1, 2 * std::numbers::pi}), 1e-15);
        QCOMPARE(x.typeset, "prey $u$");
        QTest::keyClick(user.find<QComboBox>("scale"), Qt::Key_Down);
        CHECK_CONTAINS(user.problems(), "above zero");
        user.type("from", "9");
        CHECK_CONTAINS(user.problems(), "lower");
        user.type("from", "0.1");
        user.choose("scale", 1);
        x = user.plane->frames().front().x;
        QVERIFY(x.scale == Scale::Log && x.from == 0.1);

        // The wheel works about the pointer on a logarithmic axis too, and takes over from the typed range.
        const QPoint pointer = user.at({1, 2});
        user.wheel(pointer, 2);
        QVERIFY(user.view().ranges.empty());
        QVERIFY((user.at({1, 2}) - pointer).manhattanLength() <= 2);
        QVERIFY(user.window->isWindowModified());
        QVERIFY(readView(user.workspace().snapshot().view).additions == user.view().additions);
    }

    void aPanesAxisTheColoursAndTheLegendAreEditedWhereTheyAre() {
        WindowDriver user;
        user.showPane({"parasites"});
        QVERIFY(user.settle());
        auto* pane = user.find<Canvas>("pane");
        doubleClick(pane, pane->panelRect(0).topLeft() + QPoint(-12, 30));
        user.choose("scale", 0);
        const Axis size = pane->frames().front().y;
        QVERIFY(size.scale == Scale::Linear && size.from == 0 && size.to > 0.45 && size.to < 0.55);

        doubleClick(user.plane, user.plane->placement().colourBar.center().toPoint());
        user.type("to", "3");
        QVERIFY(user.settle());
        QCOMPARE(user.plane->scenery().colourBars.front().axis.to, 3.0);

        const std::size_t entries = user.plane->scenery().legend.size();
        doubleClick(user.plane, user.plane->placement().legend.center().toPoint());
        user.find<QListWidget>("legend entries")->item(1)->setCheckState(Qt::Unchecked);
        user.choose("legend place", 2);
        QCOMPARE(user.plane->scenery().legend.size(), entries - 1);
        QVERIFY(user.plane->frames().front().rect.contains(user.plane->placement().legend));
        QCOMPARE(user.scene().orbits.size(), 2U);
    }

    void aDraggedBoxBecomesAnInset() {
        WindowDriver user;
        user.press(Qt::Key_I);
        user.drag({1, 1}, {2, 2});
        const Region inset = user.view().additions.inset.value_or(Region());
        CHECK_NEAR((State{inset.left, inset.right, inset.bottom, inset.top}), (State{1, 2, 1, 2}), 0.04);
        QVERIFY(user.workspace().tool() == Tool::Edit);
        QVERIFY(user.settle());
        user.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!user.view().additions.inset);
    }

    void theDialogPreviewsAtTrueSizeAndItsCommandGivesTheSameFile() {
        WindowDriver user;
        user.window->findChild<QAction*>("Export…")->trigger();
        auto* dialog = user.window->findChild<ExportDialog*>();
        user.choose("preset", 1);
        user.choose("format", 1);
        user.clickOn("letters");
        user.workspace().document.editAdditions("Label",
                                                [](Additions& own) { own.labels[planePlot][0] = "it's $\\theta$"; });
        const QLabel* preview = user.find<QLabel>("preview");
        const double trueWidth = 85 / 25.4 * dialog->screen()->physicalDotsPerInch();
        QTRY_VERIFY_WITH_TIMEOUT(std::abs(preview->pixmap().width() - trueWidth) <= 1, 60'000);

        user.clickOn("copy command");
        const Shell shell;
        CHECK_CONTAINS(QGuiApplication::clipboard()->text(), "--size=85x55mm");
        CHECK_EXIT(shell(QGuiApplication::clipboard()->text()), 0);
        dialog->exportTo(shell.path("dialog.pdf"));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(shell.path("dialog.pdf")), 60'000);
        QVERIFY(contentsOf(shell.path("dialog.pdf")) == contentsOf(shell.path("figure.pdf")));
    }

    void eachOptionIsWhatTheViewHolds() {
        const Shell shell;
        CHECK_EXIT(shell("parasol export pendulum --x-range=-pi:pi --y-range=0.1:3 --y-scale log --x-label '$\\phi$' "
                         "--y-label speed "
                         "--legend right --legend-entry exact=true --legend-entry 'odd step=' --font serif "
                         "--marker-size 2 --letters "
                         "--no-equal-scales --no-optional-panels --colour-range 0:2 --inset 1:2,1:2 --out a.png"),
                   0);
        QStringList warnings;
        const View view = readView(loadScene(shell.path("a.png")).scene.view, &warnings);
        QCOMPARE(warnings, QStringList());
        const Additions expected{.inset = Region{1, 2, 1, 2},
                                 .labels = {{planePlot, {"$\\phi$", "speed"}}},
                                 .scales = {{planePlot, {std::nullopt, Scale::Log}}},
                                 .equalScales = false,
                                 .colourRange = Interval(0, 2),
                                 .optionalPanels = false,
                                 .legend = LegendPlace::Beside,
                                 .legendEntries = {{"exact", "true"}, {"odd step", ""}},
                                 .letters = true,
                                 .font = "serif",
                                 .markerSize = 2};
        QVERIFY(view.additions == expected);
        QVERIFY(valueFor(view.ranges, planePlot, 1) == Interval(0.1, 3));
        CHECK_EXIT(shell("parasol export a.png --out b.png && cmp a.png b.png && parasol export a.png --out a.pdf"), 0);
        const QString words = shell("pdftotext a.pdf -; pdffonts a.pdf").out;
        for (const char* word : {"(b) trapezoidal", "speed", "true", "LMRoman10"})
            CHECK_CONTAINS(words, word);
        QVERIFY(!words.contains("odd"));
        for (const char* size : {"76.2x50.8mm", "7.62cmx5.08cm", "3x2in", "216x144pt"})
            CHECK_CONTAINS(
                QString(shell(QString("parasol export harmonic --size %1 --out c.pdf && pdfinfo c.pdf").arg(size)).out),
                "216 x 144 pts");
    }

    void aBadChoiceGetsAMessageAndHarmsNoFile() {
        const Shell shell;
        store(shell.path("a.pdf"), "old");
        for (const auto& [options, words] : {std::pair("--x-range=3:-3", "lower"),
                                             {"--x-range=1", "colon"},
                                             {"--y-range=a:b", "--y-range"},
                                             {"--x-range=1:1e200", "too wide"},
                                             {"--y-scale log --y-range=-1:1", "above zero"},
                                             {"--size 85mm", "width and a height"},
                                             {"--size 3x2ft", "cm, mm, in or pt"},
                                             {"--size 0x5mm", "--size"},
                                             {"--font Nonesuch", "serif, sans"},
                                             {"--font-size 0", "--font-size"},
                                             {"--marker-size -1", "--marker-size"},
                                             {"--legend above", "below"},
                                             {"--inset 1:2", "--inset"},
                                             {"--colour-range 2:1", "lower"}}) {
            const Finished refused = shell(QString("parasol export pendulum --out a.pdf ") + options);
            CHECK_EXIT(refused, 2);
            CHECK_CONTAINS(refused.err, words);
        }
        CHECK_EXIT(shell("mkdir empty; parasol export empty --out a.pdf"), 2);
        CHECK_EXIT(shell("parasol export course --out a.png"), 2);
        QCOMPARE(contentsOf(shell.path("a.pdf")), "old");
        const Finished hinted =
            shell(R"(parasol export pendulum --x-label '$\oops$' --out a.pdf && pdftotext a.pdf -)");
        CHECK_CONTAINS(hinted.err, "\\oops is unknown");
        CHECK_CONTAINS(QString(hinted.out), "$\\oops$");
    }
};

QTEST_MAIN(FigureEditingTest)
#include "figure_editing_test.moc"
