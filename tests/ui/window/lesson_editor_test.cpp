#include "tests/ui/window_driver.h"
#include "ui/canvases/ink_layer.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson_saving.h"
#include "ui/sidebar/equations_view.h"
#include "ui/window/lesson_menu.h"
#include "ui/window/slide_strip.h"

#include <QDirIterator>
#include <QLineEdit>
#include <QMenuBar>
#include <QMessageBox>
#include <QProcess>
#include <QTabBar>

#include <csignal>
#include <sys/resource.h>

using namespace parasol;
using namespace parasol::test;

namespace {

QStringList titlesOf(const Lesson& lesson) {
    QStringList titles;
    for (const auto& slide : lesson.slides)
        titles << asText(slide->loaded().scene.title);
    return titles;
}

/// A window on a new lesson of the slides Z, Y and X, which their names would put the other way round.
class Lecturer : public WindowDriver {
public:
    Lecturer() {
        command("New Lesson");
        QVERIFY(settle());
        QTest::qWait(20);
        rename("Z");
        for (const char* title : {"Y", "X"}) {
            press(Qt::Key_M, Qt::ControlModifier);
            rename(title);
        }
    }

    void rename(const QString& title) {
        press(Qt::Key_F2);
        auto* field = strip()->findChildren<QLineEdit*>().back();
        QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(field, title);
        QTest::keyClick(field, Qt::Key_Return);
        QTest::qWait(1);
        QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    void dragSlide(int from, int before) {
        QWidget* area = strip()->viewport();
        const QPoint to = strip()->visualItemRect(strip()->item(before)).topLeft() + QPoint(5, 30);
        QTest::mousePress(area, Qt::LeftButton, {}, strip()->visualItemRect(strip()->item(from)).center());
        QMouseEvent move(QEvent::MouseMove, to, area->mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(area, &move);
        QTest::mouseRelease(area, Qt::LeftButton, {}, to);
    }

    void undo() const { press(Qt::Key_Z, Qt::ControlModifier); }
    SlideStrip* strip() { return find<SlideStrip>("slides"); }
    QString titles() const { return titlesOf(window->files().slides().snapshot()).join(u' '); }
    QString path() const { return folder.filePath("lesson"); }
    QString savedTitles() const { return titlesOf(Lesson(path())).join(u' '); }
};

/// While it lives, no file grows beyond so many bytes.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes) {
        std::ignore = std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit limit{bytes, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &before_); }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;

private:
    rlimit before_{};
};

} // namespace

class LessonEditorTest : public QObject {
    Q_OBJECT

private slots:
    void eachEditOfTheSlidesCanBeUndone() {
        Lecturer user;
        QCOMPARE(user.titles(), "Z Y X");
        user.dragSlide(2, 0);
        QCOMPARE(user.titles(), "X Z Y");
        user.clickOn("Duplicate Slide button");
        user.rename("W");
        QCOMPARE(user.titles(), "X W Z Y");
        user.type("h", "0.2");
        user.press(Qt::Key_PageDown);
        QTest::keyClick(user.strip(), Qt::Key_Delete);
        QCOMPARE(user.titles(), "X W Y");
        user.undo();
        QCOMPARE(user.titles(), "X W Z Y");
        QCOMPARE(user.window->files().slides().snapshot().slides[1]->loaded().scene.h, 0.2);
        // The steps on other slides follow in their order, and each shows its slide.
        user.undo();
        QCOMPARE(user.scene().title, "W");
        QCOMPARE(user.scene().h, 0.35);
        for (const char* titles : {"X X Z Y", "X Z Y", "Z Y X"}) {
            user.undo();
            QCOMPARE(user.titles(), titles);
        }
        user.press(Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(user.titles(), "X Z Y");
        QCOMPARE(user.strip()->item(0)->text(), "X");
        QTRY_VERIFY_WITH_TIMEOUT(!user.strip()->item(2)->data(Qt::UserRole).value<QPixmap>().isNull(), 60'000);
    }

    void anExampleBecomesASlide() {
        Lecturer user;
        user.command("leapfrog");
        QVERIFY(!user.window->files().slides().current());
        user.clickOn("Add the Present Scene button");
        QCOMPARE(user.titles(), "Z Y X " + asText(loadScene("leapfrog").scene.title));
    }

    void theOrderSurvivesSavingAndADeletedSlideCanComeBack() {
        Lecturer user;
        QVERIFY(user.window->files().saveLessonTo(user.path()));
        QVERIFY(!user.window->isWindowModified());
        user.dragSlide(2, 0);
        QVERIFY(user.window->isWindowModified());
        user.press(Qt::Key_S, Qt::ControlModifier);
        QCOMPARE(user.savedTitles(), "X Z Y");
        user.command("Delete Slide");
        user.command("Save All");
        QCOMPARE(user.savedTitles(), "Z Y");
        user.undo();
        user.command("Save All");
        QCOMPARE(user.savedTitles(), "X Z Y");

        // A student's copy, with a scene of their own.
        QVERIFY(QDir().rename(user.path(), user.path() + "2"));
        store(
            user.path() + "2/0.json",
            R"({"title": "mine", "system": {"kind": "pendulum"}, "orbits": [], "rule": "both", "h": 1, "duration": 2})");
        QCOMPARE(titlesOf(Lesson(user.path() + "2")).join(u' '), "X Z Y mine");
    }

    void aLessonWithoutAListKeepsTheOrderOfItsNames() {
        const QTemporaryDir folder;
        for (const char* name : {"10", "2", "b", "A"}) {
            Scene scene = loadScene(PARASOL_SOURCE_DIR "/tests/samples/format-1.json").scene;
            scene.title = name;
            store(folder.filePath(name + QString(".json")), QByteArray::fromStdString(writeScene(scene)));
        }
        Lesson lesson(folder.path());
        QCOMPARE(titlesOf(lesson).join(u' '), "2 10 A b");
        QCOMPARE(saveLesson(lesson, folder.path(), {}), QStringList());
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files).size(), 4);
    }

    void aFullDiskLosesNothing() {
        Lecturer user;
        QVERIFY(user.window->files().saveLessonTo(user.path()));
        user.command("Delete Slide");
        user.type("h", "0.2");
        user.dragSlide(1, 0);
        user.press(Qt::Key_M, Qt::ControlModifier);
        user.rename("W");
        bool saved = true;
        {
            const FullDisk full(3);
            saved = user.window->files().saveAll();
        }
        QVERIFY(!saved);
        CHECK_CONTAINS(user.find<Banner>("banner")->text(), "Cannot write");
        QCOMPARE(user.savedTitles(), "Z Y X");
        QCOMPARE(user.titles(), "Y W Z");
        QVERIFY(user.window->files().saveAll());
        QCOMPARE(user.savedTitles(), "Y W Z");
        QCOMPARE(Lesson(user.path()).slides.front()->loaded().scene.h, 0.2);
    }

    void aCrashKeepsEveryEditedSlideAndTheOrder() {
        Lecturer user;
        QVERIFY(user.window->files().saveLessonTo(user.path()));
        user.type("h", "0.2");
        user.dragSlide(2, 0);
        user.press(Qt::Key_PageDown);
        user.type("h", "0.125");
        QString copy;
        const auto isCopied = [&] {
            QDirIterator file(user.folder.path(), {"*.work"}, QDir::Files, QDirIterator::Subdirectories);
            return file.hasNext() && contentsOf(copy = file.next()).contains("0.125");
        };
        QTRY_VERIFY_WITH_TIMEOUT(isCopied(), 30'000);
        const QByteArray bytes = contentsOf(copy);
        WindowDriver::answerNext(QMessageBox::Discard);
        QVERIFY(user.window->close());
        user.window.reset();
        QVERIFY(!QFile::exists(copy));
        store(copy, bytes);

        MainWindow next;
        QVERIFY(!next.restoreUnsavedWork("/another/lesson"));
        QVERIFY(next.restoreUnsavedWork());
        QCOMPARE(next.workspace().scene().h, 0.125);
        QVERIFY(next.files().saveAll());
        QCOMPARE(user.savedTitles(), "X Z Y");
        QCOMPARE(Lesson(user.path()).slides.front()->loaded().scene.h, 0.2);
    }

    void notesArePreviewedAsTheyAreTyped() {
        Lecturer user;
        user.command("Edit Title and Notes");
        user.type("notes source", R"(p*p/2 and $\dot q$ and $\oops$)");
        const auto* preview = user.find<QTextBrowser>("notes");
        QVERIFY(preview->isVisible());
        CHECK_CONTAINS(preview->toPlainText(), "p*p/2 and \uFFFC and $\\oops$");
        CHECK_CONTAINS(user.problems(), "\\oops is unknown");
    }

    void theHandoutHasAPageForEachSlideSavedOrNot() {
        Lecturer user;
        user.workspace().document.edit("Notes", [](Scene& scene, View&) { scene.notes = "Unsaved words with $h^2$."; });
        const QString path = user.folder.filePath("handout.pdf");
        user.window->lessons().exportHandout(path);
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(path), 60'000);
        QProcess reader;
        reader.start("pdftotext", {path, "-"});
        QVERIFY(reader.waitForFinished());
        const QStringList pages = QString(reader.readAll()).split(u'\f', Qt::SkipEmptyParts);
        QCOMPARE(pages.size(), 3);
        for (const int page : {0, 1, 2}) {
            QCOMPARE(pages[page].front(), QString("ZYX").at(page));
            CHECK_CONTAINS(pages[page], "trapezoidal");
        }
        CHECK_CONTAINS(pages[2], "Unsaved words with");
    }

    void aClickerMovesAndBlanks() {
        WindowDriver user(Lesson::course);
        const OpenLesson& slides = user.window->files().slides();
        const int before = user.find<QTabBar>("panes")->fontMetrics().height();
        user.press(Qt::Key_F5);
        QVERIFY(user.find<QTabBar>("panes")->isVisible());
        QVERIFY(user.find<QTabBar>("panes")->fontMetrics().height() > before);
        for (const auto& [key, slide] : {std::pair(Qt::Key_Right, 1),
                                         {Qt::Key_Down, 2},
                                         {Qt::Key_PageDown, 3},
                                         {Qt::Key_Left, 2},
                                         {Qt::Key_Up, 1},
                                         {Qt::Key_PageUp, 0}}) {
            user.press(key);
            QCOMPARE(slides.current(), slide);
        }
        const auto isBlack = [&] {
            return user.window->grab().toImage().scaled(1, 1, {}, Qt::SmoothTransformation).pixelColor(0, 0) ==
                   Qt::black;
        };
        for (const Qt::Key key : {Qt::Key_B, Qt::Key_Escape, Qt::Key_Right}) {
            user.press(Qt::Key_B);
            QVERIFY(isBlack());
            user.press(key);
            QVERIFY(!isBlack());
            QVERIFY2(user.window->menuBar()->isHidden(), "the presentation goes on");
        }
    }

    void pointingAndDrawingStartNoOrbit() {
        WindowDriver user;
        const Scene before = user.scene();
        user.press(Qt::Key_F5);
        QVERIFY(user.settle());
        user.click({-1, 1});
        user.drag({-1, 1}, {0, 2});
        user.press(Qt::Key_D);
        user.drag({1.5, 0}, {0, 2});
        QVERIFY(user.scene() == before);
        QVERIFY(!user.window->isWindowModified());
        const InkLayer* ink = user.window->findChild<InkLayer*>();
        QCOMPARE(ink->strokeCount(), 1U);
        const QColor drawn =
            user.window->grab().toImage().pixelColor(user.plane->mapTo(user.window.get(), user.at({0.75, 1})));
        QVERIFY(drawn.red() > 200 && drawn.green() < 120);
        user.press(Qt::Key_E);
        QCOMPARE(ink->strokeCount(), 0U);
        user.press(Qt::Key_Escape);
        QVERIFY(user.settle());
        user.click({-1, 1});
        QCOMPARE(user.scene().orbits.size(), before.orbits.size() + 1);
    }

    void labelsAndArrowsArePlacedMovedSavedAndUndone() {
        WindowDriver user;
        const std::vector<Annotation>& all = user.view().additions.annotations;
        user.press(Qt::Key_T);
        user.click({-1, 1});
        user.type("label words", "$q_0$ here");
        user.press(Qt::Key_R);
        user.drag({-2, -1}, {0, -2});
        QCOMPARE(all.size(), 2U);
        QCOMPARE(all[0].text, "$q_0$ here");
        user.drag({-1, 1}, {0, 2});
        user.drag({0, -2}, {1, -2});
        const QPointF tip = all[1].tip.value_or(QPointF());
        CHECK_NEAR((State{all[0].at.x(), all[0].at.y(), all[1].at.x(), all[1].at.y(), tip.x(), tip.y()}),
                   (State{0, 2, -2, -1, 1, -2}), 0.06);
        QCOMPARE(user.scene().orbits.size(), 2U);
        QVERIFY(user.window->files().saveTo(user.folder.filePath("a.json")));
        QVERIFY(readView(loadScene(user.folder.filePath("a.json")).scene.view).additions.annotations == all);
        for (int step = 0; step < 3; ++step)
            user.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(all.size(), 1U);
        CHECK_NEAR(all[0].at.x(), -1, 0.03);
    }

    void theEquationsFollowTheScene() {
        for (const char* example : {"pendulum", "leapfrog", "cures", "tokamak"}) {
            WindowDriver user(example);
            user.clickOn("Equations");
            const auto* view = user.find<EquationsView>("equations");
            QTRY_VERIFY_WITH_TIMEOUT(!view->deriving(), 60'000);
            const QString text = view->toPlainText();
            QVERIFY2(text.count(QChar::ObjectReplacementCharacter) > 8 && !text.contains(u'$'), qPrintable(text));
            QVERIFY(view->height() >= view->document()->size().height());
        }
        WindowDriver user;
        user.clickOn("Equations");
        user.command("Trapezoidal");
        const auto* view = user.find<EquationsView>("equations");
        QTRY_VERIFY_WITH_TIMEOUT(!view->deriving(), 60'000);
        CHECK_CONTAINS(view->toPlainText(), "trapezoidal");
        QVERIFY(!view->toPlainText().contains("midpoint"));
    }
};

QTEST_MAIN(LessonEditorTest)
#include "lesson_editor_test.moc"
