#include "tests/ui/window_driver.h"
#include "ui/files/scene_source.h"
#include "ui/lessons/lesson_saving.h"

#include <QLabel>
#include <QMessageBox>
#include <QStandardPaths>

#include <sys/resource.h>

using namespace parasol;
using namespace parasol::test;

namespace {

QByteArray sceneWithNotes(const QByteArray& notes) {
    return R"({"system": {"kind": "pendulum"}, "orbits": [[1, 0]], "rule": "both", "h": 0.1, "duration": 5, "notes": ")" +
           notes + R"("})";
}

/// A folder with the slides a, b and c, whose notes are their names.
class Folder {
public:
    Folder() {
        for (const char* name : {"a", "b", "c"})
            store(file(name), sceneWithNotes(name));
    }

    QString path() const { return root_.path(); }
    QString file(const QString& name) const { return root_.filePath(name.contains(u'.') ? name : name + ".json"); }
    Scene saved(const QString& name) const { return loadScene(file(name)).scene; }

    QString notesInOrder() const {
        QStringList notes;
        for (const auto& slide : Lesson(path()).slides)
            notes << asText(slide->loaded().scene.notes);
        return notes.join(u' ');
    }

private:
    QTemporaryDir root_;
};

void save(const WindowDriver& user) {
    user.press(Qt::Key_S, Qt::ControlModifier);
}

void saveAndAnswer(const WindowDriver& user, QMessageBox::StandardButton answer) {
    WindowDriver::answerNext(answer);
    save(user);
    user.window->activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(user.window.get()));
}

void undo(const WindowDriver& user) {
    user.press(Qt::Key_Z, Qt::ControlModifier);
}

Scene slideOf(const WindowDriver& user, int slide) {
    return user.window->files().slides().snapshot().slides.at(slide)->loaded().scene;
}

} // namespace

class LostWorkTest : public QObject {
    Q_OBJECT

private slots:
    void aSlideThatCannotBeReadIsNeverWritten_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("a missing comma") << sceneWithNotes("mine").replace("0.1,", "0.1");
        QTest::newRow("a newer format") << sceneWithNotes("mine").replace("{\"system", R"({"format": 99, "system)");
        QTest::newRow("no scene") << QByteArray("[1, 2]");
    }

    void aSlideThatCannotBeReadIsNeverWritten() {
        QFETCH(QByteArray, text);
        const Folder lesson;
        store(lesson.file("b"), text);
        WindowDriver user(lesson.path());
        user.type("h", "0.2");
        user.press(Qt::Key_PageDown);
        QVERIFY(user.find<QLabel>("read error")->isVisible());
        CHECK_CONTAINS(user.find<QLabel>("read error")->text(), "b.json");
        QVERIFY(!user.plane->isVisible());
        QVERIFY(!user.workspace().attempt("Add", [](Scene& scene, View&) { scene.orbits = {{1, 1}}; }));
        user.press(Qt::Key_M, Qt::ControlModifier);
        QVERIFY(!user.window->files().saveTo(lesson.file("b")));
        save(user);
        QCOMPARE(contentsOf(lesson.file("b")), text);
        QCOMPARE(lesson.saved("a").h, 0.2);
        QVERIFY(user.window->files().saveLessonTo(user.folder.filePath("copy")));
        QCOMPARE(contentsOf(user.folder.filePath("copy/b.json")), text);

        store(user.folder.filePath("copy/b.json"), sceneWithNotes("mended"));
        user.press(Qt::Key_PageUp);
        user.press(Qt::Key_PageDown);
        QCOMPARE(user.scene().notes, "mended");
        QVERIFY(user.plane->isVisible());
    }

    void aChangeFromOutsideIsReplacedOnlyOnRequest() {
        for (const bool asLesson : {false, true}) {
            const Folder lesson;
            WindowDriver user(asLesson ? lesson.path() : lesson.file("a"));
            // Neither the size nor the time of the file tells of the change.
            const QDateTime time = QFileInfo(lesson.file("a")).lastModified();
            store(lesson.file("a"), sceneWithNotes("x"));
            QFile file(lesson.file("a"));
            QVERIFY(file.open(QIODevice::ReadWrite) && file.setFileTime(time, QFile::FileModificationTime));
            // A slide with no edit is not written at all.
            if (asLesson)
                user.type("h", "0.3");
            saveAndAnswer(user, QMessageBox::No);
            QCOMPARE(lesson.saved("a").notes, "x");
            CHECK_CONTAINS(user.banner(), "left as it is");
            user.type("h", "0.2");
            WindowDriver::answerNext(QMessageBox::No);
            QVERIFY(!user.window->files().saveAll());
            QCOMPARE(lesson.saved("a").notes, "x");
            QVERIFY(user.window->isWindowModified());
            WindowDriver::answerNext(QMessageBox::Yes);
            QVERIFY(user.window->files().saveAll());
            QCOMPARE(lesson.saved("a").notes, "a");
            QVERIFY2(user.window->files().save(), "what was just written needs no question");
        }
    }

    void anotherFileAndCommentsAreReplacedOnlyOnRequest() {
        const Folder lesson;
        const QByteArray commented = "// Week 3\n" + sceneWithNotes(R"(a \" / b)");
        store(lesson.file("a"), commented);
        const WindowDriver user(lesson.file("a"));
        saveAndAnswer(user, QMessageBox::No);
        QCOMPARE(contentsOf(lesson.file("a")), commented);
        saveAndAnswer(user, QMessageBox::Yes);
        QVERIFY2(user.window->files().save(), "a slash in the notes is no comment");
        WindowDriver::answerNext(QMessageBox::No);
        QVERIFY(!user.window->files().saveTo(lesson.file("b")));
        QCOMPARE(lesson.saved("b").notes, "b");
    }

    void aCopyOlderThanItsFileComesBackUntitled() {
        const Folder lesson;
        WindowDriver user(lesson.file("a"));
        user.type("h", "0.2");
        // An exception ends the window in this way too, with no question and no close event.
        user.window.reset();
        store(lesson.file("a"), sceneWithNotes("newer"));
        MainWindow next;
        QVERIFY(next.restoreUnsavedWork());
        QCOMPARE(next.workspace().scene().h, 0.2);
        QCOMPARE(next.workspace().document.path(), "");
        CHECK_CONTAINS(next.findChild<Banner*>()->text(), "a.json has changed");
        CHECK_CONTAINS(next.findChild<Banner*>()->text(), "untitled");
    }

    void aSlideOlderThanItsFileComesBackBesideIt() {
        const Folder lesson;
        WindowDriver user(lesson.path());
        user.type("h", "0.2");
        user.window.reset();
        store(lesson.file("a"), sceneWithNotes("newer"));
        store(lesson.file("d"), sceneWithNotes("d"));
        QVERIFY(QFile::remove(lesson.file("c")));
        MainWindow next;
        QVERIFY(next.restoreUnsavedWork(lesson.path()));
        QCOMPARE(next.workspace().scene().h, 0.2);
        QVERIFY(next.files().saveAll());
        QCOMPARE(lesson.notesInOrder(), "newer a b d");
    }

    void aCopyOfRelease2IsRestored() {
        const Folder lesson;
        const WindowDriver user;
        const QString copies = QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery/";
        QVERIFY(QDir().mkpath(copies));
        for (const int fileAge : {100, -100}) {
            const QString stem = copies + QString::number(fileAge);
            store(stem + ".json", sceneWithNotes("unsaved"));
            store(stem + ".path", lesson.file("a").toUtf8());
            QFile file(lesson.file("a"));
            QVERIFY(file.open(QIODevice::ReadWrite));
            QVERIFY(file.setFileTime(QDateTime::currentDateTime().addSecs(-fileAge), QFile::FileModificationTime));
            MainWindow next;
            QVERIFY(next.restoreUnsavedWork());
            QCOMPARE(next.workspace().scene().notes, "unsaved");
            QCOMPARE(next.workspace().document.path(), fileAge > 0 ? lesson.file("a") : "");
            WindowDriver::answerNext(QMessageBox::Discard);
            QVERIFY(next.close());
        }
        QCOMPARE(QDir(copies).entryList(QDir::Files), QStringList());
    }

    void aSceneTooLargeForMemoryEndsInAMessage() {
        if (PARASOL_SANITIZED)
            QSKIP("A sanitizer needs terabytes of addresses");
        WindowDriver user;
        rlimit before{};
        getrlimit(RLIMIT_AS, &before);
        const auto restore = qScopeGuard([&] { setrlimit(RLIMIT_AS, &before); });
        const rlimit limit{rlim_t(6e9), before.rlim_max};
        setrlimit(RLIMIT_AS, &limit);
        QVERIFY(user.workspace().attempt("Enlarge", [](Scene& scene, View&) {
            scene.orbits.assign(5, {1, 0});
            scene.h = 1e-4;
            scene.duration = 1000;
        }));
        QVERIFY(user.settle());
        CHECK_CONTAINS(user.banner(), "GB of memory, and only");
        QCOMPARE(user.scene().h, 1e-4);
        undo(user);
        QVERIFY(user.settle());
        QCOMPARE(user.banner(), "");
        QVERIFY(user.plane->shownResults().simulation()->finished);
    }

    void makingTheNextSlideLeavesTheLast() {
        WindowDriver user;
        user.command("New Lesson");
        user.type("h", "0.2");
        user.showPane({"energy"});
        user.clickOn("Add the Present Scene button");
        QCOMPARE(slideOf(user, 0).h, 0.35);
        QCOMPARE(readView(slideOf(user, 0).view).pane, PaneName());
        QCOMPARE(slideOf(user, 1).h, 0.2);
        QCOMPARE(user.view().pane, PaneName{"energy"});

        // Words are written for the scene that is shown, so that is the slide's from then on.
        user.type("h", "0.1");
        user.command("Edit Title and Notes");
        user.type("title", "Second");
        user.type("h", "0.05");
        user.clickOn("Add the Present Scene button");
        QCOMPARE(slideOf(user, 1).h, 0.1);
        QCOMPARE(slideOf(user, 1).title, "Second");
        QCOMPARE(slideOf(user, 2).h, 0.05);
        CHECK_CONTAINS(user.banner(), "slide 2 is as it was");
        user.clickOn("offer");
        QCOMPARE(slideOf(user, 1).h, 0.05);
        QCOMPARE(slideOf(user, 1).title, "Second");
        QCOMPARE(user.window->files().slides().current(), 2);
    }

    void whatIsTriedWhilePresentingIsNoEdit() {
        const Folder lesson;
        for (const QString& source : {lesson.path(), lesson.file("a")}) {
            WindowDriver user(source);
            user.press(Qt::Key_F5);
            user.type("h", "0.2");
            user.showPane({"energy"});
            QVERIFY(!user.window->isWindowModified());
            user.press(Qt::Key_PageDown);
            user.press(Qt::Key_PageUp);
            QCOMPARE(user.scene().h, 0.2);
            user.press(Qt::Key_R, Qt::ControlModifier);
            QCOMPARE(user.scene().h, 0.1);
            undo(user);
            QCOMPARE(user.scene().h, 0.2);
            save(user);
            QCOMPARE(lesson.saved("a").h, 0.1);
            user.press(Qt::Key_F5);
            QCOMPARE(user.scene().h, 0.1);
            QCOMPARE(user.view().pane, PaneName());
            QVERIFY(!user.window->isWindowModified());
            QVERIFY(source != lesson.path() || slideOf(user, 0).h == 0.1);
            user.press(Qt::Key_PageDown);
            user.press(Qt::Key_PageUp);
            user.clickOn("offer");
            QCOMPARE(user.scene().h, 0.2);
            QVERIFY(user.window->isWindowModified());
        }
    }

    void theCourseAsksOnlyAboutWords() {
        WindowDriver student(Lesson::course);
        const double h = student.scene().h;
        student.type("h", "0.123");
        student.press(Qt::Key_PageDown);
        student.click({0.5, 0.5});
        student.press(Qt::Key_PageUp);
        QCOMPARE(student.scene().h, 0.123);
        QCOMPARE(slideOf(student, 0).h, h);
        student.command("Reset Slide");
        QCOMPARE(student.scene().h, h);
        QVERIFY(student.window->close());

        WindowDriver lecturer(Lesson::course);
        lecturer.type("h", "0.123");
        lecturer.command("Edit Title and Notes");
        lecturer.type("title", "Mine");
        lecturer.press(Qt::Key_PageDown);
        QCOMPARE(lecturer.window->files().slides().editedSlides(), std::vector{0});
        QCOMPARE(slideOf(lecturer, 0).title, "Mine");
        QCOMPARE(slideOf(lecturer, 0).h, 0.123);
    }

    void picturesGoWithTheirNotes() {
        const Folder lesson;
        const QStringList pictures{"my pic.png", "a (1).png", "f(1).png", "sub/r.png"};
        QVERIFY(QDir(lesson.path()).mkdir("sub"));
        for (const QString& name : pictures)
            store(lesson.file(name), name.toUtf8());
        store(lesson.file("b"),
              sceneWithNotes(R"(![a](my%20pic.png) ![a](<a (1).png>) ![a](f(1).png) ![a][r]\n\n[r]: sub/r.png)"));
        const auto checkCopies = [&](const QString& folder) {
            for (const QString& name : pictures)
                QCOMPARE(contentsOf(folder + "/" + name), name.toUtf8());
        };
        WindowDriver user(lesson.path());
        QVERIFY(user.window->files().saveLessonTo(user.folder.filePath("lesson")));
        checkCopies(user.folder.filePath("lesson"));

        user.window->files().open(lesson.file("b"));
        user.command("New Lesson");
        QVERIFY(user.window->files().saveLessonTo(user.folder.filePath("new")));
        checkCopies(user.folder.filePath("new"));

        const WindowDriver author(lesson.file("b"));
        QVERIFY(author.window->files().saveTo(author.folder.filePath("alone.json")));
        checkCopies(author.folder.path());
    }

    void eachSlideKeepsItsHistory() {
        const Folder lesson;
        WindowDriver user(lesson.path());
        user.type("h", "0.2");
        user.press(Qt::Key_PageDown);
        user.command("Delete Slide");
        user.press(Qt::Key_PageUp);
        undo(user);
        QCOMPARE(user.scene().h, 0.1);
        QCOMPARE(user.window->files().lesson()->count(), 2);
        undo(user);
        QCOMPARE(user.window->files().lesson()->count(), 3);
        QVERIFY(!user.window->files().slides().isModified());
        user.press(Qt::Key_PageUp);
        user.press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(user.scene().h, 0.2);
    }

    void undoAndRedoCrossSlides() {
        const Folder lesson;
        WindowDriver user(lesson.path());
        user.type("h", "0.2");
        user.press(Qt::Key_PageDown);
        user.type("h", "0.25");
        undo(user);
        undo(user);
        QVERIFY(!user.window->isWindowModified());
        user.press(Qt::Key_Y, Qt::ControlModifier);
        user.press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(slideOf(user, 0).h, 0.2);
        QCOMPARE(slideOf(user, 1).h, 0.25);
    }

    void undoingAddGivesTheSceneBack() {
        const Folder lesson;
        for (const QString& source : {lesson.path(), QString(Lesson::course)}) {
            WindowDriver user(source);
            const double h = user.scene().h;
            user.type("h", "0.123");
            user.press(Qt::Key_M, Qt::ControlModifier);
            undo(user);
            QCOMPARE(user.window->files().slides().current(), 0);
            QCOMPARE(user.scene().h, 0.123);
            user.press(Qt::Key_Y, Qt::ControlModifier);
            QCOMPARE(slideOf(user, 0).h, h);
            QCOMPARE(slideOf(user, 1).h, 0.123);

            user.press(Qt::Key_N, Qt::ControlModifier);
            user.workspace().document.edit("Notes", [](Scene& scene, View&) { scene.notes = "From scratch"; });
            user.press(Qt::Key_M, Qt::ControlModifier);
            undo(user);
            QCOMPARE(user.scene().notes, "From scratch");
            QVERIFY(user.workspace().document.isModified());
        }
    }

    void textWithoutEnterStaysOnItsSlideAndIsSaved() {
        const Folder lesson;
        WindowDriver user(lesson.path());
        const auto beginTyping = [&](const QString& text) {
            user.press(Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(QApplication::focusWidget(), text);
        };
        user.find<QWidget>("h")->setFocus();
        beginTyping("0.2");
        user.clickOn("Next Slide button");
        QCOMPARE(slideOf(user, 0).h, 0.2);
        QCOMPARE(user.scene().h, 0.1);
        user.press(Qt::Key_F2);
        beginTyping("Second");
        user.press(Qt::Key_PageDown);
        QCOMPARE(user.scene().notes, "c");
        user.find<QWidget>("h")->setFocus();
        beginTyping("0.25");
        save(user);
        QCOMPARE(lesson.saved("a").h, 0.2);
        QCOMPARE(lesson.saved("b").title, "Second");
        QCOMPARE(lesson.saved("c").h, 0.25);
        beginTyping("0.5");
        WindowDriver::answerNext(QMessageBox::Cancel);
        QVERIFY(!user.window->close());
    }

    void closingALessonDiscardsWhatWasDiscarded() {
        const Folder lesson;
        WindowDriver user(lesson.path());
        user.type("h", "0.2");
        WindowDriver::answerNext(QMessageBox::Discard);
        user.window->files().closeLesson();
        QCOMPARE(user.scene().h, 0.1);
        QCOMPARE(user.workspace().document.path(), lesson.file("a"));
    }

    void theOrderReadsBackAsSaved() {
        const Folder lesson;
        store(lesson.file("order.txt"), "# Week 1\nc.json\na.json\n");
        WindowDriver user(lesson.path());
        user.press(Qt::Key_PageDown);
        user.press(Qt::Key_PageDown);
        user.command("Add the Present Scene");
        user.workspace().document.edit("Notes", [](Scene& scene, View&) { scene.notes = "new"; });
        save(user);
        QCOMPARE(lesson.notesInOrder(), "c a b new");
        QVERIFY(contentsOf(lesson.file("order.txt")).startsWith("# Week 1\n"));

        store(lesson.file("order.txt"), "b.json\n");
        user.command("Move Slide Earlier");
        saveAndAnswer(user, QMessageBox::No);
        QCOMPARE(contentsOf(lesson.file("order.txt")), "b.json\n");
        QVERIFY(user.window->isWindowModified());
        saveAndAnswer(user, QMessageBox::Yes);
        QCOMPARE(lesson.notesInOrder(), "c a new b");
    }

    void notesStayUnderALineThatSaysWhatHappened() {
        const Folder own;
        for (const QString& source : {QString(), own.file("a")}) {
            WindowDriver user(source);
            const Scene first = user.scene();
            const auto* line = user.find<QWidget>("stale notes");
            QVERIFY(!line->isVisible());
            user.clickOn("Trapezoidal");
            user.type("h", "0.2");
            QCOMPARE(user.scene().notes, first.notes);
            QCOMPARE(user.scene().title, first.title);
            QVERIFY(line->isVisible());
            user.clickOn("Reset");
            QVERIFY(user.scene() == first);
            QVERIFY(!line->isVisible());
            undo(user);
            QCOMPARE(user.scene().h, 0.2);
            user.command("Edit Title and Notes");
            user.type("notes source", "For this scene");
            QVERIFY(!line->isVisible());
        }
    }
};

QTEST_MAIN(LostWorkTest)
#include "lost_work_test.moc"
