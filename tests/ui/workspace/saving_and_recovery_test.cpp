#include "tests/ui/lesson_folder.h"

#include <QLabel>
#include <QStandardPaths>

#include <sys/resource.h>

using namespace parasol;
using namespace parasol::test;

class SavingAndRecoveryTest : public QObject {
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
};

QTEST_MAIN(SavingAndRecoveryTest)
#include "saving_and_recovery_test.moc"
