#pragma once

#include "tests/support/checks.h"

#include <QProcess>
#include <QTemporaryDir>

namespace parasol::test {

struct Finished {
    int code = -1; ///< −1 after a crash or a hang.
    QByteArray out;
    QString err;
};

/// Runs a program in a folder, with no display.
inline Finished runIn(const QString& folder, const QString& program, const QStringList& arguments,
                      const QByteArray& input = {}) {
    QProcess process;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    process.write(input);
    process.closeWriteChannel();
    const bool ended = process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

/// A folder to work in, and a command line there.
class Shell {
public:
    /// In the line, `parasol` is the program that was built.
    Finished operator()(const QString& line, const QByteArray& input = {}) const {
        return runIn(folder_.path(), "bash",
                     {"-c", R"(parasol() { "$0" "$@"; }; set -o pipefail; )" + line, PARASOL_PROGRAM}, input);
    }

    QString path(const QString& name) const { return folder_.filePath(name); }

private:
    QTemporaryDir folder_;
};

#define CHECK_EXIT(finished, expected)                                                                                 \
    QVERIFY2((finished).code == (expected), qPrintable(QString::number((finished).code) + ": " + (finished).err))

} // namespace parasol::test
