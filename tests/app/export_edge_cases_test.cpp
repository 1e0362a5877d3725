#include "tests/app/exporter.h"
#include "ui/export/mp4.h"
#include "ui/files/scene_source.h"
#include "ui/view/view.h"

#include <QXmlStreamReader>

using namespace parasol;
using namespace parasol::test;

class ExportEdgeCasesTest : public QObject, protected Exporter {
    Q_OBJECT

private slots:
    void aControlCharacterLeavesTheSvgValid() {
        Scene scene = loadScene("pendulum").scene;
        scene.view = R"({"axes": {"plane": {"x-label": "a\u0001b\u000bc\uffff", "y-label": "$\u001b\\nosuch$"}},
                         "legend-entries": {"exact": "\u0000d\u0008"}, "annotations": [{"text": "\u001fe", "at": [0, 0]}]})";
        QVERIFY(exports("--out a.svg", scene));
        QXmlStreamReader svg(contentsOf(shell.path("a.svg")));
        QStringList texts;
        while (!svg.atEnd())
            if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text")
                texts << svg.readElementText();
        QVERIFY(!svg.hasError());
        QVERIFY(texts.contains("ab c") && texts.contains("d") && texts.contains("e"));
    }

    void aSectionWarnsOfItsExactCrossingsInChaos() {
        for (const char* file : {"a.png", "a.csv"})
            CHECK_CONTAINS(
                shell(QString("parasol export henon-heiles-section --plot section --layers exact --out ") + file).err,
                "in doubt from t = 230");
    }

    void aSearchFindsEveryWordOfAPdf() {
        for (const QString font : {"serif", "sans"}) {
            QVERIFY(exports("--size 175x75mm --x-label 'affine flow' --out a.pdf --font " + font));
            const QString words = shell("pdftotext a.pdf -").out;
            CHECK_CONTAINS(words, "modified");
            CHECK_CONTAINS(words, "affine flow");
        }
    }

    void whatCannotBeShownGetsAWarning() {
        const QString command = "parasol export pendulum --size 900x400 --out a.svg ";
        const Finished unknown = shell(command + "--legend-entry exat=true");
        CHECK_EXIT(unknown, 0);
        CHECK_CONTAINS(unknown.err, "no entry \"exat\"");
        CHECK_CONTAINS(unknown.err, "\"exact\"");
        QCOMPARE(
            shell(command + "--legend-entry exact= --legend-entry 'modified, order 2=a' --legend-entry shared=b").err,
            "");
        QCOMPARE(shell(command + "--plot energy --legend-entry 'h = 0.35=' --x-label 'θ ω₀ é'").err, "");
        // No character has this number.
        CHECK_CONTAINS(shell(command + R"(--x-label $'a\xf1\x90\x80\x80')").err, "U+50000");

        const Finished mapless = shell("parasol export cures --duration 4 --map local --size 900x400 --out a.svg");
        CHECK_CONTAINS(mapless.err, "projected");
        QVERIFY(!contentsOf(shell.path("a.svg")).contains("No local rate"));
    }

    void aKeyWinsOverTheTextInAnOlderScene() {
        Scene scene = loadScene("pendulum").scene;
        scene.view = R"({"legend-entries": {"modified, order 2": "older"}})";
        QVERIFY(exports("--legend-entry modified=newer --out a.svg", scene));
        QVERIFY(contentsOf(shell.path("a.svg")).contains(">newer<"));
    }

    void anglesAreChosenByName() {
        QVERIFY(exports("--wrap --angles p --size 400x300 --out a.png"));
        const View view = readView(loadScene(shell.path("a.png")).scene.view);
        QVERIFY(view.wrapAngle && view.additions.angles == (std::map<std::string, bool>{{"p", true}, {"q", false}}));
        CHECK_EXIT(shell("parasol export pendulum --angles z --out a.png"), 2);
    }

    void ffmpegIsJudgedByWhatItDoes() {
        const Shell own;
        const auto exportAfter = [&own](const QByteArray& script) {
            store(own.path("bin/ffmpeg"),
                  "#!/bin/bash\n'" + ffmpegPath().toUtf8() + "' \"$@\"\n[ $1 = -hide_banner ] && exit\n" + script);
            return own("chmod +x bin/ffmpeg; rm -f out/*; PATH=$PWD/bin:$PATH TMPDIR=$PWD/out XDG_RUNTIME_DIR=$PWD "
                       "parasol export pendulum --size 200x150 --frames 3 --out out/a.mp4; ls -A out")
                .out;
        };
        CHECK_EXIT(own("mkdir bin out"), 0);
        QCOMPARE(exportAfter("echo 'a harmless line' >&2"), "a.mp4\n");
        QCOMPARE(exportAfter("exit 1"), "");
        QCOMPARE(exportAfter("truncate -s -10 \"${@: -1}\""), "");
        // The export is killed while it waits for ffmpeg.
        QCOMPARE(exportAfter("kill -KILL $PPID"), "");
    }
};

QTEST_MAIN(ExportEdgeCasesTest)
#include "export_edge_cases_test.moc"
