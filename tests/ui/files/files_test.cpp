#include "tests/ui/window_driver.h"
#include "ui/edits/mesh_times.h"
#include "ui/files/scene_source.h"
#include "ui/widgets/markdown_view.h"

#include <QApplication>
#include <QDialog>
#include <QDirIterator>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>

using namespace parasol;
using namespace parasol::test;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryViewKeyOfFormatOne() {
        const Scene scene = loadScene(PARASOL_SOURCE_DIR "/tests/samples/format-1.json").scene;
        const View expected{{Layer::Bullets, Layer::Prediction, Layer::Envelope, Layer::RateColours},
                            Region{0, 4, 0.5, 5},
                            1,
                            0,
                            30,
                            true,
                            true,
                            true,
                            1,
                            MapKind::Predicted,
                            Scene{{}, {{2, 1}}, RuleChoice::Midpoint, 0.2, 5},
                            PaneName{"time-series"},
                            1,
                            std::pair(1.0, 4.0),
                            {MapKind::Local, "b", "u", Region{1, 3, 0.5, 2}},
                            2.5,
                            0.5,
                            false,
                            20};
        QStringList warnings;
        QVERIFY(readView(scene.view, &warnings) == expected);
        QVERIFY(warnings.empty());
        QVERIFY(readView(writeView(expected, {})) == expected);
        QVERIFY(readView(R"({"region": [1, 1, 0, 2], "speed": "fast", "layers": 3})", &warnings) == View());
        QCOMPARE(warnings.size(), 3);
    }

    void savingLosesNothing() {
        WindowDriver user;
        const QString path = user.folder.filePath("scène 1.json");
        store(
            path,
            R"({"system": {"kind": "pendulum", "mass": 2}, "orbits": [[1, 0]], "rule": "both", "h": 0.1, "duration": 5,
                        "view": {"later": [1, 2]}, "week": 3})");
        user.window->files().open(path);
        CHECK_CONTAINS(user.find<Banner>("banner")->text(), "unknown key \"week\"");
        user.type("h", "0.2");
        user.showPane({"energy"});
        user.plane->setFocus();
        user.press(Qt::Key_End);
        QVERIFY(user.window->isWindowModified());
        user.press(Qt::Key_S, Qt::ControlModifier);
        QVERIFY(!user.window->isWindowModified());
        QCOMPARE(SceneFiles::recentFiles(), QStringList{path});
        for (const char* kept : {R"("mass": 2)", R"("later": [1, 2])", R"("week": 3)"})
            QVERIFY2(contentsOf(path).contains(kept), kept);
        const WindowDriver again(path);
        QVERIFY(again.scene().h == 0.2);
        QVERIFY(again.view().pane == PaneName{"energy"});
        QVERIFY(again.workspace().playback.step() == 25);
    }

    void asksBeforeDroppingWork() {
        WindowDriver user;
        user.click({-1, 1});
        WindowDriver::answerNext(QMessageBox::Cancel);
        QVERIFY(!user.window->close());
        WindowDriver::answerNext(QMessageBox::Cancel);
        user.window->findChild<QAction*>("leapfrog")->trigger();
        QCOMPARE(user.scene().orbits.size(), 3U);
        QVERIFY(!user.window->files().saveTo(user.folder.filePath("missing/a.json")));
        QVERIFY(user.window->isWindowModified());
        user.window->files().open(user.folder.filePath("missing.json"));
        CHECK_CONTAINS(user.find<Banner>("banner")->text(), "no such file");
        WindowDriver::answerNext(QMessageBox::Discard);
        user.window->findChild<QAction*>("leapfrog")->trigger();
        QCOMPARE(user.scene().system.kind, SystemKind::Vortices);
    }

    void opensADroppedFile() {
        const WindowDriver user;
        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(PARASOL_SOURCE_DIR "/resources/examples/harmonic.json")});
        QDragEnterEvent enter({500, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QDropEvent drop({500, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QApplication::sendEvent(user.window.get(), &enter);
        QApplication::sendEvent(user.window.get(), &drop);
        QTRY_COMPARE(user.scene().title, "Harmonic oscillator");
    }

    void bringsBackUnsavedWork() {
        WindowDriver user;
        user.click({-1, 1});
        const Scene work = user.scene();
        const auto copies = [&] {
            QStringList found;
            for (QDirIterator file(user.folder.path(), {"*.work"}, QDir::Files, QDirIterator::Subdirectories);
                 file.hasNext();)
                found << file.next();
            return found;
        };
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, 30'000);
        const QString copy = copies().front();
        const QByteArray bytes = contentsOf(copy);
        MainWindow second;
        second.restoreUnsavedWork();
        QVERIFY2(!second.isWindowModified(), "the work of a window that is still open must be left alone");
        WindowDriver::answerNext(QMessageBox::Discard);
        QVERIFY(user.window->close());
        user.window.reset();
        QVERIFY(copies().empty());
        // A crash leaves the copy behind.
        store(copy, bytes);
        second.restoreUnsavedWork();
        QVERIFY(sameMathematics(second.workspace().scene(), work));
        QVERIFY(second.isWindowModified());
    }

    void goesThroughTheCourseAndKeepsWhatWasTried() {
        WindowDriver user(Lesson::course);
        user.type("h", "0.2");
        user.press(Qt::Key_F5);
        QVERIFY(user.window->isFullScreen());
        QVERIFY(user.window->menuBar()->isHidden());
        QVERIFY(user.find<QWidget>("notes")->isVisible());
        for (int slide = 1; slide < user.window->files().lesson()->count(); ++slide) {
            user.press(Qt::Key_PageDown);
            QCOMPARE(user.window->files().lesson()->current, slide);
            QVERIFY(user.settle());
            QVERIFY(failuresOf(*user.plane->shownResults().simulation()).empty());
            CHECK_CONTAINS(user.find<QTextBrowser>("notes")->toPlainText(), user.scene().title);
        }
        for (int i = 0; i < 20; ++i)
            user.press(Qt::Key_PageUp);
        QVERIFY(user.scene().h == 0.2);
        QVERIFY(user.workspace().playback.time() == endTime(user.scene()));
        user.press(Qt::Key_Escape);
        QVERIFY(!user.window->isFullScreen());
        QVERIFY(user.workspace().zoom() == 1);
    }

    void aTeacherMakesALessonBySavingScenes() {
        WindowDriver user;
        user.window->findChild<QMenuBar*>()->actions().at(1)->menu()->actions().back()->trigger();
        for (const QString name : {"10", "9"}) {
            user.type("title", "<b>Slide</b> " + name);
            QVERIFY(user.window->files().saveTo(user.folder.filePath(name + ".json")));
        }
        user.window->files().open(user.folder.path());
        CHECK_CONTAINS(user.find<QTextBrowser>("notes")->toPlainText(), "<b>Slide</b> 9");
        user.press(Qt::Key_PageDown);
        QCOMPARE(user.scene().title, "<b>Slide</b> 10");
    }

    void notesLoadOnlyFromTheirFolder() {
        const QTemporaryDir root;
        QVERIFY(QDir(root.path()).mkdir("lesson"));
        QImage picture(20, 20, QImage::Format_RGB32);
        picture.fill(Qt::red);
        QVERIFY(picture.save(root.filePath("outside.png")));
        QVERIFY(picture.save(root.filePath("lesson/inside.png")));
        QVERIFY(QFile::link(root.filePath("outside.png"), root.filePath("lesson/link.png")));
        MarkdownView view;
        const auto shows = [&](const QString& markdown) {
            view.showMarkdown(markdown, root.filePath("lesson"));
            return view.grab().toImage().pixelColor(20, 22) == Qt::red;
        };
        QVERIFY(shows("![a](inside.png)"));
        for (const QString& source : {QString("../outside.png"), QString("link.png"), root.filePath("outside.png"),
                                      "file://" + root.filePath("outside.png")}) {
            QVERIFY2(!shows("![a](" + source + ")"), qPrintable(source));
            QVERIFY2(!shows("<img src='" + source + "'>"), qPrintable(source));
        }
    }

    void helpShowsTheManualAndTheShortcuts() {
        const WindowDriver user;
        user.window->findChild<QAction*>("Shortcuts")->trigger();
        const QTextBrowser* page = user.window->findChild<QDialog*>()->findChild<QTextBrowser*>();
        CHECK_CONTAINS(page->toPlainText(), "Play or Pause");
        user.window->findChild<QAction*>("Manual")->trigger();
        CHECK_CONTAINS(page->toPlainText(), "A tour");
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
