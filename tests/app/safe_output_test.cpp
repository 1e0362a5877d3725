#include "tests/app/program.h"

using namespace parasol::test;

class SafeOutputTest : public QObject {
    Q_OBJECT

private slots:
    void aCommandWritesOverNoScene() {
        const Shell shell;
        CHECK_EXIT(
            shell("mkdir lesson && parasol examples harmonic | sed 's/Harmonic/My/' > lesson/a.json && "
                  "echo '[' > lesson/b.json && echo a.json > lesson/order.txt && ln -s lesson/a.json link.pdf && "
                  "sed 's/,$//' lesson/a.json > broken.json"),
            0);
        const auto everything = [&] { return shell("cat lesson/* broken.json").out; };
        const QByteArray before = everything();
        for (const char* line :
             {"export lesson --format pdf --out lesson/a.json", "export lesson --format pdf --out lesson/b.json",
              "export lesson --format pdf --out ./lesson/order.txt", "export lesson --out link.pdf",
              "run pendulum --out lesson/a.json", "examples pendulum --out lesson/a.json",
              "run - --out lesson/a.json < lesson/a.json", "run pendulum --out broken.json"}) {
            const Finished finished = shell(QString("parasol ") + line);
            CHECK_EXIT(finished, 2);
            CHECK_CONTAINS(finished.err, "would be lost");
            QCOMPARE(everything(), before);
        }
    }

    void anExportWritesOverNoPictureOfTheNotesButItsOwn() {
        const Shell shell;
        CHECK_EXIT(
            shell("parasol examples harmonic | sed 's/Here the/![](a.png) ![](b.png)/' > a.json && echo x > a.png"), 0);
        CHECK_EXIT(shell("parasol export a.json --out a.png"), 2);
        QCOMPARE(contentsOf(shell.path("a.png")), "x\n");
        CHECK_EXIT(shell("parasol export a.json --out b.png && parasol export a.json --out b.png"), 0);
    }

    void aCommandWritesOverItsOwnOutput() {
        const Shell shell;
        for (const char* line : {"examples pendulum", "examples harmonic", "field pendulum --rule midpoint --at=1,0",
                                 "derive pendulum --rule midpoint --format json", "run harmonic", "examples harmonic"})
            CHECK_EXIT(shell(QString("parasol %1 --out out.json").arg(line)), 0);
    }

    void aSceneThatWillNotFitSaysSoBeforeItRuns() {
        if (PARASOL_SANITIZED)
            QSKIP("A sanitizer needs terabytes of addresses");
        const Shell shell;
        store(shell.path("huge.json"),
              R"({"system": {"kind": "pendulum"}, "rule": "both", "h": 0.0001, "duration": 1000,
                                           "orbits": [[1, 0], [1.1, 0], [1.2, 0], [1.3, 0], [1.4, 0]]})");
        for (const char* line : {"run huge.json", "export huge.json --out a.png"}) {
            const Finished finished = shell(QString("ulimit -v 2000000; parasol ") + line);
            CHECK_EXIT(finished, 1);
            CHECK_CONTAINS(finished.err, "GB of memory, and only");
        }
        // Five orbits of 10⁷ steps, with two discrete and two modified solutions and an exact one, of two doubles each.
        CHECK_CONTAINS(shell("ulimit -v 2000000; parasol run huge.json").err, "needs 4 GB");
    }

    void onlyAnExportDropsAnExamplesTitle() {
        const Shell shell;
        const auto hasTitle = [&](const QString& scene) {
            return shell("parasol export " + scene + " --out a.pdf && pdftotext a.pdf -").out.contains("both rules");
        };
        QVERIFY(hasTitle("pendulum --step 0.2"));
        QVERIFY(!hasTitle("pendulum --rule trapezoidal"));
        CHECK_EXIT(shell("parasol examples pendulum | sed 's/Press W/Press/' > own.json"), 0);
        QVERIFY(hasTitle("own.json --rule trapezoidal"));
    }
};

QTEST_GUILESS_MAIN(SafeOutputTest)
#include "safe_output_test.moc"
