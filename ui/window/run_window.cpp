#include "ui/window/run_window.h"

#include "ui/window/main_window.h"

#include <QApplication>
#include <QScreen>

#include <algorithm>
#include <stdexcept>

namespace parasol {

int runWindow(int& argc, char** argv, const Opening& opening) {
    const bool styleChosen = std::find(argv, argv + argc, std::string_view("-style")) != argv + argc;
    const QApplication application(argc, argv);
    if (QApplication::screens().empty())
        throw std::runtime_error("the display has no screen for the window");
    // The native styles of some desktops ignore the palette, and so the dark theme.
    if (!styleChosen)
        QApplication::setStyle("Fusion");
    QApplication::setWindowIcon(QIcon(":/icons/parasol.svg"));
    QApplication::setDesktopFileName("parasol");
    MainWindow window;
    if (opening.scene)
        window.files().adopt({*opening.scene, {}}, opening.source);
    else if (!window.restoreUnsavedWork(opening.lesson ? opening.lesson->folder : QString()) && opening.lesson)
        window.files().slides().open(*opening.lesson);
    const QSize screen = window.screen()->availableSize();
    window.resize((screen * 0.8).expandedTo({1280, 720}).boundedTo({1600, 900}));
    if (screen.width() <= window.width() || screen.height() <= window.height() + 30) {
        window.resize(window.size().boundedTo(screen));
        window.setWindowState(Qt::WindowMaximized);
    }
    window.show();
    return QApplication::exec();
}

} // namespace parasol
