#include "tests/app/program.h"

#include <QRegularExpression>

using namespace parasol::test;

namespace {

/// A Wayland desktop with no X server, and a home folder of its own.
class WaylandDesktop {
public:
    WaylandDesktop() {
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "XDG_SESSION_TYPE"})
            environment_.remove(name);
        for (const char* name : {"HOME", "XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"})
            environment_.insert(name, home_.path());
        weston_.setProcessEnvironment(environment_);
        weston_.start("weston", {"--backend=headless-backend.so", "--socket=wayland-0", "--no-config", "--idle-time=0",
                                 "--width=1920", "--height=1080"});
    }

    ~WaylandDesktop() {
        weston_.terminate();
        weston_.waitForFinished();
    }

    bool waitUntilReady() const {
        return QTest::qWaitFor([&] { return QFile::exists(home_.filePath("wayland-0")); }, 60'000);
    }

    /// Starts the window, and gives its talk with the compositor up to its first picture, or up to its end.
    QString talkOfWindow(const QString& line) const {
        QProcess window;
        window.setProcessEnvironment(environment_);
        window.setReadChannel(QProcess::StandardError);
        window.start("bash", {"-c", "WAYLAND_DEBUG=client " + QString(line).replace("parasol", R"(exec "$0")"),
                              PARASOL_PROGRAM});
        QString talk;
        const QDeadlineTimer deadline(60'000);
        while (!talk.contains(picture) && window.waitForReadyRead(int(deadline.remainingTime())))
            talk += window.readAll();
        window.kill();
        window.waitForFinished();
        return talk;
    }

    static constexpr auto picture = ".attach(wl_buffer";

private:
    QTemporaryDir home_;
    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
    QProcess weston_;
};

} // namespace

class PlatformTest : public QObject {
    Q_OBJECT

    Shell shell;

private slots:
    void startsOnWayland() {
        const WaylandDesktop desktop;
        QVERIFY2(desktop.waitUntilReady(), "weston did not start");
        for (const char* line : {"WAYLAND_DISPLAY=wayland-0 parasol", "XDG_SESSION_TYPE=wayland parasol",
                                 "WAYLAND_DISPLAY=wayland-0 XDG_CURRENT_DESKTOP=GNOME parasol leapfrog",
                                 "parasol -platform wayland", "parasol pendulum --platform=wayland --step 0.2",
                                 "QT_QPA_PLATFORM=xcb parasol --platform wayland -style=Windows -reverse"}) {
            const QString talk = desktop.talkOfWindow(line);
            QVERIFY2(talk.contains(WaylandDesktop::picture), qPrintable(line + (": " + talk.right(500))));
        }
    }

    void givesTheWindowQtsOptions() {
        const WaylandDesktop desktop;
        QVERIFY2(desktop.waitUntilReady(), "weston did not start");
        for (const QString option : {"-qwindowgeometry 1200x750", "--qwindowgeometry=1200x750"}) {
            const QString talk =
                desktop.talkOfWindow("QT_WAYLAND_DISABLE_WINDOWDECORATION=1 parasol -platform wayland " + option);
            QVERIFY2(talk.contains(QRegularExpression(R"(create_buffer\(.*, 1200, 750,)")),
                     qPrintable(talk.right(900)));
        }
    }

    void explainsADisplayThatCannotBeOpened() {
        for (const char* line : {"parasol -platform nonesuch", "QT_QPA_PLATFORM=nonesuch parasol",
                                 "XDG_RUNTIME_DIR=$PWD WAYLAND_DISPLAY=absent parasol pendulum",
                                 "XDG_RUNTIME_DIR=$PWD parasol -platform wayland", "parasol -platform xcb"}) {
            const Finished finished = shell(line);
            CHECK_EXIT(finished, 1);
            CHECK_CONTAINS(finished.err, "parasol: no display could be opened");
        }
    }

    void commandsIgnoreQtsOptions() {
        for (const QString command : {"run pendulum", "export pendulum --size 400x300 --out a.svg && cat a.svg"}) {
            const Finished plain = shell("parasol " + command);
            CHECK_EXIT(plain, 0);
            for (const QString options : {"-platform wayland -reverse", "--platform=nonesuch --style Windows",
                                          "-qwindowgeometry=9x9 -geometry 9x9 -stylesheet absent.qss"})
                for (const QString& line :
                     {options + " " + command, QString(command).replace("pendulum", options + " pendulum")}) {
                    const Finished finished = shell("parasol " + line);
                    CHECK_EXIT(finished, 0);
                    QVERIFY2(finished.out == plain.out, qPrintable(line));
                }
        }
    }

    void tellsQtsOptionsFromLookalikes() {
        CHECK_EXIT(shell("parasol run pendulum --out -style && test -s ./-style"), 0);
        for (const auto& [line, message] : {std::pair{"-platform", "needs a value"},
                                            {"--reverse=no", "takes no value"},
                                            {"run -- -reverse", "no such file"},
                                            {"run pendulum --title Swing", "unknown option"}}) {
            const Finished finished = shell(QString("parasol ") + line);
            CHECK_EXIT(finished, 2);
            CHECK_CONTAINS(finished.err, message);
        }
    }

    void hasAFaultlessDesktopEntry() {
        const Finished finished =
            runIn(PARASOL_SOURCE_DIR, "desktop-file-validate", {"resources/packaging/parasol.desktop"});
        CHECK_EXIT(finished, 0);
        QCOMPARE(finished.out + finished.err, "");
    }
};

QTEST_GUILESS_MAIN(PlatformTest)
#include "platform_test.moc"
