#include "tests/ui/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QTabBar>

namespace parasol::test {

WindowDriver::WindowDriver(const QString& source) {
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, folder.path());
    qputenv("XDG_DATA_HOME", folder.path().toUtf8());
    qputenv("PARASOL_PROGRAM", PARASOL_PROGRAM);
    QApplication::setOrganizationName("parasol");
    window = std::make_unique<MainWindow>();
    if (!source.isEmpty())
        window->files().open(source);
    window->show();
    plane = find<PlaneCanvas>("plane");
    if (!QTest::qWaitForWindowActive(window.get()) || !settle())
        qFatal("The window did not come up");
}

bool WindowDriver::settle() const {
    // Painting lays out the axes, which may ask for a new map.
    const auto quiet = [this] {
        window->repaint();
        return workspace().live.idle();
    };
    return QTest::qWaitFor([&] { return workspace().live.idle() && quiet(); }, 120'000);
}

void WindowDriver::click(QPointF point, Qt::KeyboardModifiers modifiers) const {
    QTest::mouseClick(plane, Qt::LeftButton, modifiers, at(point));
}

void WindowDriver::moveWithButton(QPoint to) const {
    QMouseEvent event(QEvent::MouseMove, to, plane->mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(plane, &event);
}

void WindowDriver::drag(QPointF from, QPointF to) const {
    const QPoint first = at(from);
    const QPoint last = at(to);
    QTest::mousePress(plane, Qt::LeftButton, {}, first);
    for (int i = 1; i <= 8; ++i) {
        moveWithButton(first + (last - first) * (i / 8.0));
        QApplication::processEvents();
    }
    QTest::mouseRelease(plane, Qt::LeftButton, {}, last);
}

void WindowDriver::clickTitle(std::size_t panel) const {
    QTest::mouseClick(plane, Qt::LeftButton, {}, plane->titleRect(panel).center());
    // An editor that has closed goes as it would in a running program.
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
}

void WindowDriver::wheel(QPoint position, int notches) const {
    QWheelEvent event(position, plane->mapToGlobal(position), {}, {0, 120 * notches}, Qt::NoButton, {},
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(plane, &event);
}

void WindowDriver::press(Qt::Key key, Qt::KeyboardModifiers modifiers) const {
    QTest::keyClick(window->windowHandle(), key, modifiers);
}

void WindowDriver::clickInMenu(QMenu* menu, QAction* action) {
    // Qt 6.8 takes a click for an accident unless the pointer has moved in the menu.
    const QPoint target = menu->actionGeometry(action).center();
    for (int left = 8; left >= 0; --left) {
        const QPoint place = target - QPoint(left, 0);
        QMouseEvent event(QEvent::MouseMove, place, menu->mapToGlobal(place), Qt::NoButton, {}, {});
        QApplication::sendEvent(menu, &event);
    }
    QTest::mouseClick(menu, Qt::LeftButton, {}, target);
}

void WindowDriver::command(const QString& name) const {
    for (QMenu* menu : window->menuBar()->findChildren<QMenu*>())
        for (QAction* action : menu->actions()) {
            if (action->objectName() != name)
                continue;
            if (!action->isVisible())
                return;
            menu->popup(window->pos());
            clickInMenu(menu, action);
            window->activateWindow();
            if (QTest::qWaitForWindowActive(window.get()))
                return;
        }
    qFatal("No menu has the command %s", qPrintable(name));
}

void WindowDriver::clickOn(const QString& button) {
    if (!window->findChild<QAbstractButton*>(button))
        return command(button);
    auto* widget = find<QAbstractButton>(button);
    QTest::mouseClick(widget, Qt::LeftButton, {}, {8, widget->height() / 2});
}

void WindowDriver::choose(const QString& box, int index) {
    auto* widget = find<QComboBox>(box);
    QVERIFY2(index >= 0, qPrintable(QString("The list %1 has no entry %2").arg(box).arg(index)));
    QVERIFY2(index < widget->count(), qPrintable(QString("The list %1 has no entry %2").arg(box).arg(index)));
    for (int left = widget->count(); left > 0 && widget->currentIndex() != index; --left)
        QTest::keyClick(widget, widget->currentIndex() < index ? Qt::Key_Down : Qt::Key_Up);
    QVERIFY2(widget->currentIndex() == index,
             qPrintable(QString("The list %1 did not give its entry %2").arg(box).arg(index)));
}

void WindowDriver::showPane(const PaneName& pane) {
    const std::span<const Pane> all = panes();
    const auto found = std::ranges::find(all, pane, &Pane::name);
    QVERIFY2(found != all.end(), ("There is no pane " + pane.text).c_str());
    auto* tabs = find<QTabBar>("panes");
    // A pane that has no tab yet can still be named by a saved view.
    if (!missingFrom(*found, scene(), view()).empty())
        workspace().document.changeView([&](View& shown) { shown.pane = pane; });
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(int(found - all.begin())).center());
    QCOMPARE(tabs->currentIndex(), int(found - all.begin()));
}

void WindowDriver::type(const QString& field, const QString& text) {
    auto* widget = find<QWidget>(field);
    widget->setFocus();
    QTest::keyClick(widget, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(widget, text);
    QTest::keyClick(widget, Qt::Key_Return);
}

QString WindowDriver::problems() const {
    QString text;
    for (const QLabel* label : window->findChildren<QLabel*>("problem"))
        text += label->isVisible() ? label->text() : QString();
    return text;
}

void WindowDriver::answerNext(int standardButton) {
    QTimer::singleShot(5, [standardButton] {
        if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget()))
            QTest::mouseClick(box->button(QMessageBox::StandardButton(standardButton)), Qt::LeftButton);
        else
            answerNext(standardButton);
    });
}

} // namespace parasol::test
