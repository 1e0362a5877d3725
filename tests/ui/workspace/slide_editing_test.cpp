#include "tests/ui/lesson_folder.h"

using namespace parasol;
using namespace parasol::test;

class SlideEditingTest : public QObject {
    Q_OBJECT

private slots:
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

QTEST_MAIN(SlideEditingTest)
#include "slide_editing_test.moc"
