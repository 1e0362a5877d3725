#include "tests/app/program.h"
#include "tests/fuzz/properties.h"
#include "ui/files/scene_source.h"

#include <QImage>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr auto releaseOnePng = PARASOL_SOURCE_DIR "/tests/samples/release-1.png";

/// A scene file with no byte to spare, filled up with notes that hardly compress.
QByteArray sceneOfSize(qsizetype size) {
    QByteArray bytes = R"({"system":{"kind":"pendulum"},"orbits":[[1,0]],"rule":"both","h":0.5,"duration":2,"notes":")";
    Random random(1);
    while (bytes.size() < size - 2)
        bytes += char('#' + random.below('\\' - '#'));
    return bytes + "\"}";
}

} // namespace

class PngSceneTest : public QObject {
    Q_OBJECT

    Shell shell;

private slots:
    void opensAPngOfReleaseOne() {
        const Scene expected = loadScene(PARASOL_SOURCE_DIR "/tests/samples/format-1.json").scene;
        const Scene scene = loadScene(releaseOnePng).scene;
        QVERIFY(sameMathematics(scene, expected));
        QCOMPARE(scene.notes, expected.notes);
        QCOMPARE(shell("parasol run -", contentsOf(releaseOnePng)).out,
                 shell(QString("parasol run ") + releaseOnePng).out);
    }

    void aLargeSceneComesBack() {
        for (const qsizetype size : {qsizetype(7'000'000), qsizetype(limits::fileBytes)}) {
            store(shell.path("large.json"), sceneOfSize(size));
            const Finished exported = shell("parasol export large.json --size 320x200 --out large.png");
            CHECK_EXIT(exported, 0);
            QVERIFY(loadScene(shell.path("large.png")).scene == loadScene(shell.path("large.json")).scene);
            QCOMPARE(QImage(shell.path("large.png")).size(), QSize(320, 200));
        }
    }

    void writesNoPngThatCannotBeOpened() {
        store(shell.path("full.json"), sceneOfSize(limits::fileBytes));
        const Finished refused = shell("parasol export full.json --map local --out full.png");
        CHECK_EXIT(refused, 2);
        CHECK_CONTAINS(refused.err, "10 MB");
        QVERIFY(!QFile::exists(shell.path("full.png")));
    }

    void namesWhatIsWrong() {
        QImage image(4, 4, QImage::Format_RGB32);
        image.fill(Qt::white);
        QVERIFY(image.save(shell.path("plain.png")));
        const std::string plain = contentsOf(shell.path("plain.png")).toStdString();
        CHECK_CONTAINS(refusalOf([&] { sceneTextInPng(plain); }), "holds no scene");
        CHECK_CONTAINS(refusalOf([] { sceneTextInPng(contentsOf(releaseOnePng).left(200).toStdString()); }),
                       "cut short");
        const std::string swelling = pngWithSceneText(plain, std::string(limits::fileBytes + 1, ' '));
        CHECK_CONTAINS(refusalOf([&] { sceneTextInPng(swelling); }), "too large");
    }

    void survivesDamage() {
        const std::string whole = contentsOf(releaseOnePng).toStdString();
        Random random(5);
        for (int trial = 0; trial < 2000; ++trial) {
            std::string bytes = whole.substr(0, trial % 2 == 0 ? whole.size() : 1 + random.below(int(whole.size())));
            bytes[random.below(int(bytes.size()))] = char(random.below(256));
            QVERIFY(pngReaderHolds(bytes));
        }
    }
};

QTEST_GUILESS_MAIN(PngSceneTest)
#include "png_scene_test.moc"
