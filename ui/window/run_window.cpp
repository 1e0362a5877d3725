#include "ui/window/run_window.h"

#include "ui/window/main_window.h"

#include <QApplication>
#include <QPointer>
#include <QScreen>

#include <algorithm>
#include <stdexcept>

namespace parasol {
namespace {

/// Lets the window go on when memory runs out while it handles an event, as in drawing a long run.
class Application : public QApplication {
public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override {
        try {
            return QApplication::notify(receiver, event);
        } catch (const std::bad_alloc&) {
            if (!window)
                throw;
            // Later, since what was interrupted may still be using the results.
            QTimer::singleShot(0, window, [this] { window->workspace().live.giveUpForMemory(); });
            return true;
        }
    }

    QPointer<MainWindow> window;
};

} // namespace

int runWindow(int& argc, char** argv, const Opening& opening) {
    const bool styleChosen = std::find(argv, argv + argc, std::string_view("-style")) != argv + argc;
    Application application(argc, argv);
    if (QApplication::screens().empty())
        throw std::runtime_error("the display has no screen for the window");
    // The native styles of some desktops ignore the palette, and so the dark theme.
    if (!styleChosen)
        QApplication::setStyle("Fusion");
    QApplication::setWindowIcon(QIcon(":/icons/parasol.svg"));
    QApplication::setDesktopFileName("parasol");
    MainWindow window;
    application.window = &window;
    if (opening.scene)
        window.files().adopt({*opening.scene, {}}, opening.source, opening.file);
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
