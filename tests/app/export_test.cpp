#include "tests/app/program.h"
#include "ui/export/figure.h"
#include "ui/files/scene_source.h"

#include <QImageReader>
#include <QXmlStreamReader>

using namespace parasol;
using namespace parasol::test;

namespace {

/// The share of pixels that differ clearly, once the two are blurred past their differences in antialiasing.
double differenceOf(const QImage& a, const QImage& b) {
    const auto blurred = [](const QImage& image) {
        return image.scaled(200, 100, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    };
    const QImage first = blurred(a);
    const QImage second = blurred(b);
    int different = 0;
    for (int y = 0; y < 100; ++y)
        for (int x = 0; x < 200; ++x)
            different += std::abs(qGray(first.pixel(x, y)) - qGray(second.pixel(x, y))) > 48 ? 1 : 0;
    return different / 20'000.0;
}

} // namespace

class ExportTest : public QObject {
    Q_OBJECT

    Shell shell;

    bool exports(const QString& arguments, const Scene& scene = loadScene("pendulum").scene) {
        const Finished finished = shell("parasol export - " + arguments, QByteArray::fromStdString(writeScene(scene)));
        return QTest::qVerify(finished.code == 0, "export", qPrintable(finished.err), __FILE__, __LINE__);
    }

private slots:
    void aPngHasItsBulletsInPlaceAndCarriesItsScene() {
        const Scene scene = loadScene("pendulum").scene;
        QVERIFY(exports("--out a.png --size 1600x800 --dpi 254"));
        const QImage image(shell.path("a.png"));
        QCOMPARE(image.size(), QSize(1600, 800));
        QCOMPARE(image.dotsPerMeterX(), 10'000);
        QVERIFY(loadScene(shell.path("a.png")).scene == scene);

        const Figure figure(scene, readView(scene.view), {.pixels = {1600, 800}, .fontPoints = {}, .style = {}}, {});
        const Frame& frame = figure.parts().front().layout.panels.at(1).frame;
        const Track& points = figure.picture().results.simulation->runs[1].orbits[0].discrete;
        const auto colourAt = [&](QPointF point) {
            return image.pixelColor((frame.toPixel(point) * figure.settings().scale()).toPoint());
        };
        QCOMPARE(colourAt({points.at(34)[0], points.at(34)[1]}), PlotStyle().colour(0));
        QCOMPARE(colourAt({points.at(35)[0], points.at(35)[1]}), Qt::white);
        QCOMPARE(colourAt({0, 0}), Qt::white);
        QVERIFY(colourAt({-2.5, 0.02}).blue() < 200);
    }

    void allThreeFormatsShowTheSame() {
        Scene zoomed = loadScene("pendulum").scene;
        zoomed.view = R"({"region": [-1.2, 1.4, 1.3, 2.05], "map": "local"})";
        const Scene far{vortexSystem({1, 2}), {{1e7, 1e7, 1e7 + 1, 1e7}}, RuleChoice::Both, 1, 12};
        for (const Scene& scene : {loadScene("leapfrog").scene, zoomed, far}) {
            for (const QString ending : {"png", "pdf", "svg"})
                QVERIFY(exports("--plot plane+time-series --size 1200x600 --out a." + ending, scene));
            QCOMPARE(shell("pdftoppm -png -r 150 -singlefile a.pdf from-pdf").code, 0);
            const QImage png(shell.path("a.png"));
            QImageReader svg(shell.path("a.svg"));
            svg.setScaledSize(png.size());
            QVERIFY(differenceOf(png, QImage(shell.path("from-pdf.png"))) < 0.002);
            QVERIFY(differenceOf(png, svg.read()) < 0.002);
            QImage blank(png.size(), QImage::Format_RGB32);
            blank.fill(Qt::white);
            QVERIFY(differenceOf(png, blank) > 0.01);
        }
    }

    void vectorsHaveRealTextAndOnlyAMapIsABitmap() {
        Scene scene = loadScene("pendulum").scene;
        scene.title = "<b>A & B</b> %1 $x$ \"é\"";
        for (const auto& [map, bitmaps] : {std::pair("none", 0), std::pair("measured", 2)}) {
            QVERIFY(exports(QString("--size 16x9cm --dpi 100 --out a.pdf --map ") + map, scene));
            QVERIFY(exports(QString("--size 16x9cm --dpi 100 --out a.svg --map ") + map, scene));
            CHECK_CONTAINS(QString(shell("pdftotext -raw a.pdf -").out), scene.title);
            CHECK_CONTAINS(QString(shell("pdfinfo a.pdf").out), "454 x 255 pts");
            QCOMPARE(shell("pdfimages -list a.pdf").out.count(" image "), bitmaps);
            QXmlStreamReader svg(contentsOf(shell.path("a.svg")));
            QStringList texts;
            int images = 0;
            while (!svg.atEnd())
                if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text")
                    texts << svg.readElementText();
                else
                    images += svg.isStartElement() && svg.name() == u"image" ? 1 : 0;
            QVERIFY(!svg.hasError() && texts.contains(asText(scene.title)) && texts.contains("trapezoidal, h = 0.35"));
            QCOMPARE(images, bitmaps);
        }
    }

    void givesTheSameBytesOnEveryRun() {
        // The fonts of a PDF could come in either order, so it gets several tries.
        for (const QString ending : {"png", "svg", "csv", "pdf", "pdf", "pdf", "pdf", "pdf"}) {
            QVERIFY(exports("--size 800x400 --out a." + ending) && exports("--size 800x400 --out b." + ending));
            QVERIFY(contentsOf(shell.path("a." + ending)) == contentsOf(shell.path("b." + ending)));
        }
        QVERIFY(!contentsOf(shell.path("a.pdf")).contains("Date"));
        QVERIFY(contentsOf(shell.path("a.csv")).startsWith("rule,orbit,step,t,q,p,"));
    }

    void honoursTheStyleOptions() {
        QVERIFY(exports("--out a.png --size 600x300 --greyscale --transparent --plot plane+parasites"));
        const QImage image(shell.path("a.png"));
        QVERIFY(image.allGray() && image.pixelColor(0, 0).alpha() == 0);
        QVERIFY(exports("--out a.svg --no-title --no-legend"));
        QVERIFY(!contentsOf(shell.path("a.svg")).contains("both rules") &&
                !contentsOf(shell.path("a.svg")).contains("even step"));
        for (const auto& [plot, words] :
             {std::pair("energy", "modified energy"), {"convergence", "slope 3.99, 4.00"}, {"map", "this scene"}}) {
            QVERIFY(exports(QString("--size 900x300 --out a.svg --plot ") + plot));
            QVERIFY2(contentsOf(shell.path("a.svg")).contains(words), plot);
        }
    }

    void animationsEndOnTheWholeFigure() {
        QVERIFY(exports("--size 801x401 --frames 9 --out a.gif") && exports("--size 801x401 --frames 9 --out a.mp4"));
        QVERIFY(exports("--size 801x401 --out still.png"));
        const QImage still(shell.path("still.png"));
        QImageReader gif(shell.path("a.gif"));
        QCOMPARE(gif.imageCount(), 9);
        QImage frame = gif.read();
        QVERIFY(frame.size() == still.size() && differenceOf(frame, still) > 0.01);
        for (int i = 1; i < 9; ++i)
            frame = gif.read();
        QVERIFY(differenceOf(frame, still) < 0.004);
        QCOMPARE(shell("ffmpeg -loglevel error -i a.mp4 -vf crop=801:401:0:0:exact=1 frame%d.png").code, 0);
        QVERIFY(differenceOf(QImage(shell.path("frame9.png")), still) < 0.004 &&
                !QFile::exists(shell.path("frame10.png")));
    }

    void theManualsCommandsRedrawThePapersFigures() {
        int commands = 0;
        for (const QString& line : QString(contentsOf(":/manual/commands.md")).split(u'\n'))
            if (line.startsWith("parasol export ")) {
                const Finished finished = shell(line);
                CHECK_EXIT(finished, 0);
                ++commands;
            }
        QVERIFY(commands >= 4);
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
