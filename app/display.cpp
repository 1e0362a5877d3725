#include "app/display.h"

#include "app/invocation.h"

#include <QCoreApplication>

#include <cstdlib>
#include <stdexcept>

namespace parasol {

QStringList withPlatform(QStringList qtOptions) {
#ifdef Q_OS_LINUX
    if (qtOptions.contains(u"-platform") || qtOptions.contains(u"-display") ||
        !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        return qtOptions;
    // Qt 6.4 does not always try Wayland by itself, and then falls back on nothing.
    if (!qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") || qgetenv("XDG_SESSION_TYPE") == "wayland")
        return qtOptions << "-platform" << QString("wayland;xcb");
    if (qEnvironmentVariableIsEmpty("DISPLAY"))
        throw std::runtime_error("there is no display for the window; the commands of \"parasol --help\" need none");
#endif
    return qtOptions;
}

void handleQtMessage(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    const bool verbose = qEnvironmentVariableIsSet("PARASOL_QT_WARNINGS");
    const bool noPlatform = type == QtFatalMsg && QCoreApplication::startingUp() && !QCoreApplication::closingDown();
    if (verbose || type == QtCriticalMsg || (type == QtFatalMsg && !noPlatform))
        complain(message.toStdString());
    if (!noPlatform)
        return;
    complain("no display could be opened: check that DISPLAY or WAYLAND_DISPLAY names a running desktop, that any "
             "-platform or QT_QPA_PLATFORM is right, and that Qt's plugins are installed (on Debian, qt6-qpa-plugins "
             "and qt6-wayland). PARASOL_QT_WARNINGS=1 shows what Qt tried");
    std::_Exit(int(Exit::Failure));
}

} // namespace parasol
