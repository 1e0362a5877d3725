#include "tests/ui/window_driver.h"
#include "ui/canvases/ink_layer.h"
#include "ui/sidebar/sidebar.h"

#include <QCheckBox>
#include <QDialog>
#include <QSlider>
#include <QTabBar>
#include <QTableView>
#include <QTextBrowser>

using namespace parasol;
using namespace parasol::test;

class KeysAndLayoutTest : public QObject {
    Q_OBJECT

private slots:
    void spacePressesTheFocusedControl() {
        WindowDriver user;
        Playback& playback = user.workspace().playback;
        playback.setPlaying(false);
        user.find<QCheckBox>("Exact")->setFocus();
        user.press(Qt::Key_Space);
        QVERIFY(!user.view().shows(Layer::Exact));
        user.find<QToolButton>("Midpoint")->setFocus();
        user.press(Qt::Key_Space);
        QCOMPARE(user.scene().rule, RuleChoice::Midpoint);
        QVERIFY(!playback.playing());
        user.press(Qt::Key_Escape);
        user.press(Qt::Key_Space);
        QVERIFY(playback.playing());
    }

    void theTabsHoldStill() {
        for (const char* source : {"pendulum", "henon-heiles", Lesson::course}) {
            WindowDriver user(source);
            const auto* tabs = user.find<QTabBar>("panes");
            const auto place = [&] { return tabs->mapTo(user.window.get(), tabs->tabRect(1).center()); };
            const QPoint first = place();
            for (const Pane& pane : panes()) {
                user.showPane(pane.name);
                QTest::qWait(10);
                QVERIFY2(place() == first, qPrintable(QString("%1 in %2 moves them by %3, %4")
                                                          .arg(pane.title, source)
                                                          .arg(place().x() - first.x())
                                                          .arg(place().y() - first.y())));
            }
        }
    }

    void escapeLeavesTheTableAndNotThePresentation() {
        WindowDriver user;
        for (const bool presenting : {false, true}) {
            user.find<QTableView>("points")->setFocus();
            user.press(Qt::Key_Escape);
            QVERIFY(user.plane->hasFocus());
            QCOMPARE(user.window->isFullScreen(), presenting);
            user.press(Qt::Key_F5);
            user.press(Qt::Key_S);
        }
    }

    void aPresentationLeavesTheSidebarAsWideAsItWas() {
        for (const char* source : {"pendulum", "tokamak", Lesson::course}) {
            const WindowDriver user(source);
            const auto* sidebar = static_cast<QWidget*>(user.window->findChild<QScrollArea*>());
            const int before = sidebar->width();
            for (const Qt::Key key : {Qt::Key_F5, Qt::Key_Escape, Qt::Key_F5, Qt::Key_S, Qt::Key_Escape}) {
                user.press(key);
                QVERIFY(user.settle());
                QTest::qWait(10);
                QVERIFY(user.window->isFullScreen() || sidebar->width() == before);
            }
        }
    }

    void theSliderOfHForgetsAnEarlierScene() {
        WindowDriver user("pendulum");
        const int usual = user.find<QSlider>("h slider")->value();
        user.window->files().open("tokamak");
        user.window->files().open("pendulum");
        QCOMPARE(user.find<QSlider>("h slider")->value(), usual);
    }

    void thePenAndThePointerReachTheNotes() {
        WindowDriver user(Lesson::course);
        user.press(Qt::Key_F5);
        QVERIFY(user.settle());
        QWidget* notes = user.find<QTextBrowser>("notes")->viewport();
        const auto moveTo = [&](QPoint place, Qt::MouseButtons buttons) {
            QMouseEvent event(QEvent::MouseMove, place, notes->mapToGlobal(place), Qt::NoButton, buttons, {});
            QApplication::sendEvent(notes, &event);
        };
        const auto isRed = [&](QPoint place) {
            const QColor colour = user.window->grab().toImage().pixelColor(notes->mapTo(user.window.get(), place));
            return colour.red() > 200 && colour.green() < 120;
        };
        moveTo({50, 50}, {});
        QVERIFY(isRed({50, 50}));
        user.press(Qt::Key_D);
        QVERIFY(!isRed({50, 50}));
        QTest::mousePress(notes, Qt::LeftButton, {}, {90, 80});
        moveTo({-60, 80}, Qt::LeftButton);
        QTest::mouseRelease(notes, Qt::LeftButton, {}, {-60, 80});
        QVERIFY(isRed({50, 80}));
        QVERIFY(isRed({-40, 80}));
    }

    void aClickersFullStopBlanksTheScreen() {
        WindowDriver user;
        user.press(Qt::Key_Home);
        user.press(Qt::Key_F5);
        user.press(Qt::Key_Period);
        QVERIFY(user.find<QWidget>("blank screen")->isVisible());
        user.press(Qt::Key_Period);
        QVERIFY(!user.find<QWidget>("blank screen")->isVisible());
        QCOMPARE(user.workspace().playback.step(), 0U);
        user.press(Qt::Key_Greater);
        QCOMPARE(user.workspace().playback.step(), 1U);
        user.press(Qt::Key_Escape);
        user.press(Qt::Key_Home);
        user.press(Qt::Key_Period);
        QCOMPARE(user.workspace().playback.step(), 1U);
    }

    void helpAndTheTitleBarHavePlainWords() {
        WindowDriver user;
        user.type("h", "0.2");
        user.workspace().document.edit("Title", [](Scene& scene, View&) { scene.title = R"($h^2$ and $\alpha$)"; });
        CHECK_CONTAINS(user.window->windowTitle(), "h² and α");
        user.window->findChild<QAction*>("Shortcuts")->trigger();
        const QString page = user.window->findChild<QDialog*>()->findChild<QTextBrowser*>()->toPlainText();
        CHECK_CONTAINS(page, "Undo");
        QVERIFY(!page.contains("Undo Title"));
    }

    void aNewSystemIsOfferedAStartThatWorks() {
        for (const char* formula : {"q - log(q) + p - 2 log(p)", "p^2/2 - sqrt(1 - q^2)"}) {
            WindowDriver user;
            user.choose("system", int(SystemKind::Custom));
            user.type("system.H", formula);
            QVERIFY(user.settle());
            const auto* failures = user.find<QLabel>("failures");
            QVERIFY(failures->isVisible());
            QCOMPARE(failures->text(), "2 orbits cannot start from their points.");
            CHECK_CONTAINS(failures->toolTip(), "out of the domain");
            QTRY_VERIFY_WITH_TIMEOUT(user.find<QWidget>("working start")->isVisible(), 60'000);
            user.clickOn("working start");
            QVERIFY(user.settle());
            QCOMPARE(user.scene().orbits.size(), 1U);
            QVERIFY2(!failures->isVisible(), qPrintable(failures->text()));
        }
    }
};

QTEST_MAIN(KeysAndLayoutTest)
#include "keys_and_layout_test.moc"
