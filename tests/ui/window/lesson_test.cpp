#include "tests/ui/window_driver.h"
#include "ui/files/scene_source.h"

#include <QMessageBox>

using namespace parasol;
using namespace parasol::test;

namespace {

/// Three slides in a folder of their own.
class LessonFolder {
public:
    LessonFolder() {
        for (int slide = 0; slide < 3; ++slide)
            store(pathOf(slide), R"({"system": {"kind": "pendulum"}, "orbits": [[1, 0]], "rule": "both", "h": 0.1,
                                     "duration": 5, "notes": "Old"})");
    }

    QString path() const { return folder_.path(); }
    QString pathOf(int slide) const { return folder_.filePath(QString("%1.json").arg(slide)); }
    Scene saved(int slide) const { return loadScene(pathOf(slide)).scene; }

private:
    QTemporaryDir folder_;
};

void editTwoSlides(WindowDriver& user) {
    user.type("h", "0.2");
    user.press(Qt::Key_PageDown);
    user.type("h", "0.25");
}

} // namespace

class LessonTest : public QObject {
    Q_OBJECT

private slots:
    void editingTheNotesKeepsThePane() {
        const LessonFolder lesson;
        for (const QString& source : {lesson.path(), lesson.pathOf(1)}) {
            const int slide = source == lesson.path() ? 0 : 1;
            WindowDriver user(source);
            user.showPane({"parasites"});
            user.command("Edit Title and Notes");
            QVERIFY(user.find<QWidget>("notes source")->isVisible());
            user.type("notes source", "New");
            user.press(Qt::Key_S, Qt::ControlModifier);
            QCOMPARE(lesson.saved(slide).notes, "New\n");
            QCOMPARE(readView(lesson.saved(slide).view).pane, PaneName{"parasites"});
        }
    }

    void aSlideIsFoundAsItWasLeft() {
        WindowDriver user(Lesson::course);
        user.press(Qt::Key_G);
        user.showPane({"energy"});
        user.wheel(user.at({0, 0}), 1);
        View left = user.view();
        left.time = user.workspace().playback.pausedAt();
        user.press(Qt::Key_PageDown);
        QVERIFY(!user.view().pinned);
        user.press(Qt::Key_PageUp);
        QVERIFY(left.pinned);
        QVERIFY(user.view() == left);
        QVERIFY(!user.window->isWindowModified());
        QVERIFY(user.settle());
        QVERIFY(user.plane->shownResults().simulation(Subject::Pinned));
    }

    void newOffersToSaveAllSlides() {
        const LessonFolder lesson;
        const QByteArray untouched = contentsOf(lesson.pathOf(2));
        WindowDriver user(lesson.path());
        editTwoSlides(user);
        user.press(Qt::Key_PageDown);
        WindowDriver::answerNext(QMessageBox::SaveAll);
        user.press(Qt::Key_N, Qt::ControlModifier);
        QVERIFY(!user.window->files().lesson());
        QVERIFY(user.scene().orbits.empty());
        QVERIFY(lesson.saved(0).h == 0.2);
        QVERIFY(lesson.saved(1).h == 0.25);
        QCOMPARE(contentsOf(lesson.pathOf(2)), untouched);
    }

    void aSlideThatCannotBeSavedKeepsItsChanges() {
        const LessonFolder lesson;
        WindowDriver user(lesson.path());
        editTwoSlides(user);
        QVERIFY(QFile::remove(lesson.pathOf(0)));
        QVERIFY(QDir().mkdir(lesson.pathOf(0)));
        user.command("Save All");
        CHECK_CONTAINS(user.find<Banner>("banner")->text(), "Cannot write");
        QCOMPARE(lesson.saved(1).h, 0.25);
        user.press(Qt::Key_PageUp);
        QVERIFY(user.scene().h == 0.2);
        QVERIFY(user.window->isWindowModified());
    }
};

QTEST_MAIN(LessonTest)
#include "lesson_test.moc"
