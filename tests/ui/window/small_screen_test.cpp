#include "tests/ui/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QPlainTextEdit>
#include <QScrollArea>
#include <QTemporaryFile>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr QSize screenSize(1024, 768);

/// Empty if the window and all its buttons are on the screen.
QString overhangOf(const WindowDriver& user) {
    if (!user.settle())
        return "the window is still busy";
    const QWidget* window = user.window.get();
    for (const QSize size : {window->size(), window->minimumSizeHint()})
        if (size.boundedTo(screenSize) != size)
            return QString("the window needs %1 × %2").arg(size.width()).arg(size.height());
    for (const auto* button : window->findChildren<QAbstractButton*>())
        if (button->isVisible() && button->mapTo(window, button->rect().topRight()).x() >= screenSize.width())
            return button->text() + " is off the screen";
    return {};
}

} // namespace

class SmallScreenTest : public QObject {
    Q_OBJECT

private slots:
    void everyPaneFits() {
        for (const QString& source :
             {QString("pendulum"), QString("henon-heiles"), QString("cures"), QString(Lesson::course)}) {
            WindowDriver user(source);
            user.window->resize(1024, 720);
            for (const Pane& pane : panes()) {
                user.workspace().document.changeView([&](View& view) {
                    view.pane = pane.name;
                    view.mapPane.kind = MapKind::Local;
                });
                QCoreApplication::processEvents();
                QCOMPARE(overhangOf(user), "");
            }
        }
    }

    void fourPanelsAndTheirEditorFit() {
        WindowDriver user("cures");
        user.window->resize(1024, 720);
        user.showPane({"parasites"});
        QCOMPARE(overhangOf(user), "");
        for (std::size_t panel = 0; panel < 4; ++panel) {
            QVERIFY(user.plane->panelRect(panel).width() >= 150);
            QVERIFY(user.plane->panelRect(panel).height() >= 110);
            user.clickTitle(panel);
            QCOMPARE(overhangOf(user), "");
            const QRect card = user.find<QWidget>("method editor")->geometry();
            QVERIFY(user.window->rect().contains(card));
            const QPoint origin = user.plane->mapTo(user.window.get(), QPoint());
            QVERIFY(!card.intersects(user.plane->panelRect(panel).translated(origin)));
        }
    }

    void theSettingsAreNotCutByTheirScrollBar() {
        WindowDriver user("tokamak");
        user.window->resize(1024, 720);
        QCOMPARE(overhangOf(user), "");
        const auto* settings = user.window->findChild<QScrollArea*>();
        QVERIFY(settings->widget()->height() > settings->viewport()->height());
        QVERIFY(settings->widget()->width() <= settings->viewport()->width());
        const auto* formula = user.find<QPlainTextEdit>("system.H");
        const auto textHeight = [formula] {
            return formula->document()->lineCount() * formula->fontMetrics().lineSpacing();
        };
        QTRY_VERIFY(formula->viewport()->height() >= textHeight());
    }

    void aFormulaThatWrapsIsShownWhole() {
        WindowDriver user("henon-heiles");
        const auto* field = user.find<QWidget>("system.H");
        QTRY_VERIFY(field->height() > 2 * field->fontMetrics().lineSpacing());
        QTRY_VERIFY(field->parentWidget()->rect().contains(field->geometry()));
    }

    void everySlideFitsInAPresentationWithTheSettings() {
        const WindowDriver user(Lesson::course);
        user.press(Qt::Key_F5);
        user.press(Qt::Key_S);
        QTRY_COMPARE(user.window->size(), screenSize);
        for (int slide = 0; slide < user.window->files().lesson()->count(); ++slide) {
            QCOMPARE(overhangOf(user), "");
            user.press(Qt::Key_PageDown);
        }
        user.press(Qt::Key_S);
        QCOMPARE(overhangOf(user), "");
    }

    void theDialogsFit() {
        const WindowDriver user;
        for (const char* command : {"Export…", "Manual"})
            user.window->findChild<QAction*>(command)->trigger();
        const QList<QDialog*> dialogs = user.window->findChildren<QDialog*>();
        QCOMPARE(dialogs.size(), 2);
        for (const QDialog* dialog : dialogs)
            QCOMPARE(dialog->size().boundedTo(screenSize), dialog->size());
    }
};

int main(int argc, char** argv) {
    QTemporaryFile screens;
    if (!screens.open())
        return 1;
    screens.write(R"({"screens": [{"name": "small", "width": 1024, "height": 768, "logicalDpi": 96}]})");
    screens.flush();
    qputenv("QT_QPA_PLATFORM", "offscreen:configfile=" + screens.fileName().toUtf8());
    const QApplication application(argc, argv);
    SmallScreenTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "small_screen_test.moc"
