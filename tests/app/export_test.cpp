#include "tests/app/exporter.h"
#include "ui/export/figure.h"
#include "ui/files/scene_source.h"

#include <QImageReader>
#include <QPainterPath>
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

class ExportTest : public QObject, protected Exporter {
    Q_OBJECT

private slots:
    void aPngHasItsBulletsInPlaceAndCarriesItsScene() {
        const Scene scene = loadScene("pendulum").scene;
        QVERIFY(exports("--out a.png --size 1600x800 --dpi 254"));
        const QImage image(shell.path("a.png"));
        QCOMPARE(image.size(), QSize(1600, 800));
        QCOMPARE(image.dotsPerMeterX(), 10'000);
        QVERIFY(loadScene(shell.path("a.png")).scene == scene);

        const Figure figure(scene, readView(scene.view), {.pixels = {1600, 800}, .fontPoints = {}, .style = {}}, {});
        const Frame& frame = figure.parts().front().frames.at(1);
        const Track& points = figure.input().results.simulation()->runs[1].orbits[0].discrete;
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
        scene.title = "<b>A & B</b> %1 $5 \"é\"";
        for (const auto& [map, bitmaps] : {std::pair("none", 0), std::pair("measured", 2)}) {
            QVERIFY(exports(QString("--size 16x9cm --dpi 100 --out a.pdf --map ") + map, scene));
            QVERIFY(exports(QString("--size 16x9cm --dpi 100 --out a.svg --map ") + map, scene));
            CHECK_CONTAINS(QString(shell("pdftotext -raw a.pdf -").out), scene.title);
            CHECK_CONTAINS(QString(shell("pdfinfo a.pdf").out), "454 x 255 pts");
            QCOMPARE(shell("pdfimages -list a.pdf | awk '{print $3}'").out.count("image"), bitmaps);
            QXmlStreamReader svg(contentsOf(shell.path("a.svg")));
            QStringList texts;
            int images = 0;
            while (!svg.atEnd())
                if (svg.readNext() == QXmlStreamReader::StartElement && svg.name() == u"text")
                    texts << svg.readElementText();
                else
                    images += svg.isStartElement() && svg.name() == u"image" ? 1 : 0;
            QVERIFY(!svg.hasError());
            QVERIFY(texts.contains(asText(scene.title)));
            QVERIFY(texts.contains("trapezoidal"));
            QVERIFY(texts.contains("h") && texts.contains("= 0.35"));
            QCOMPARE(images, bitmaps);
        }
    }

    void anSvgNeedsNoFont() {
        const QString options = "--layers exact --size 85x55mm --x-label 'angle $\\theta$' --out a.";
        QVERIFY(exports(options + "svg") && exports(options + "png"));
        QString svg = contentsOf(shell.path("a.svg"));
        QVERIFY(!svg.contains("LM Roman"));
        const QRegularExpression text("<text[^>]*>[^<]*</text>");
        for (const QRegularExpressionMatch& match : text.globalMatch(svg))
            CHECK_CONTAINS(match.captured(), "fill-opacity=\"0\"");
        store(shell.path("shapes.svg"), svg.remove(text).toUtf8());
        const QImage png(shell.path("a.png"));
        QImageReader shapes(shell.path("shapes.svg"));
        shapes.setScaledSize(png.size());
        QVERIFY(differenceOf(png, shapes.read()) < 0.002);
    }

    void givesTheSameBytesOnEveryRun() {
        // The fonts of a PDF could come in either order, so it gets several tries.
        for (const QString ending : {"png", "svg", "csv", "pdf", "pdf", "pdf", "pdf", "pdf"}) {
            QVERIFY(exports("--size 800x400 --out a." + ending));
            QVERIFY(exports("--size 800x400 --out b." + ending));
            QVERIFY(contentsOf(shell.path("a." + ending)) == contentsOf(shell.path("b." + ending)));
        }
        QVERIFY(!contentsOf(shell.path("a.pdf")).contains("Date"));
        QVERIFY(contentsOf(shell.path("a.csv")).startsWith("rule,orbit,step,t,q,p,"));
    }

    void givesTheSameBytesInEveryLocale() {
        const QString figure = "parasol export pendulum --plot plane+energy --map measured --size 800x600 --out ";
        for (const QString ending : {"png", "svg", "pdf", "csv"}) {
            QCOMPARE(shell("LC_ALL=C " + figure + "c." + ending).code, 0);
            for (const QString locale : {"en_US", "de_DE", "ar_EG"}) {
                QCOMPARE(shell("LC_ALL=" + locale + ".UTF-8 " + figure + "a." + ending).code, 0);
                QVERIFY2(contentsOf(shell.path("a." + ending)) == contentsOf(shell.path("c." + ending)),
                         qPrintable(locale + " " + ending));
            }
        }
    }

    void longNumbersOnAShortAxisThinOut() {
        Scene scene{separable("p^2/(2*1e-27)", "-1e-13*cos(q/1e-15)"), {{2e-15, 0}}, RuleChoice::Both, 2e-23, 1e-21};
        QVERIFY(exports("--plot parasites --optional-panels --size 560x200 --font-size 5.5 --out a.svg", scene));
        const qsizetype numbers = contentsOf(shell.path("a.svg")).count("10²²</text>");
        QVERIFY2(numbers >= 2 && numbers <= 4, "the eigenvalues' square has room for few numbers");
    }

    void aMapInAPdfIsLossless() {
        QVERIFY(exports("--size 800x600 --plot plane+map --map measured --out a.pdf"));
        QVERIFY(contentsOf(shell.path("a.pdf")).contains("/Subtype /Image"));
        QVERIFY(!contentsOf(shell.path("a.pdf")).contains("DCTDecode"));
    }

    void aCsvHoldsTheNumbersOfItsPlot() {
        QVERIFY(exports("--plot convergence --out a.csv"));
        QCOMPARE(contentsOf(shell.path("a.csv")), shell("parasol converge pendulum").out);

        Scene scene = loadScene("pendulum").scene;
        scene.view = R"({"map-pane": {"kind": "predicted", "x": "q", "y": "p", "region": [-3, 3, -2, 2]}})";
        const QByteArray map =
            shell("parasol map pendulum --rule trapezoidal --kind predicted --x=q:-3:3 --y=p:-2:2 --size 7x5").out;
        QCOMPARE(map.count('\n'), 36);
        QVERIFY(exports("--plot map --rule trapezoidal --size 7x5 --out a.csv", scene));
        QCOMPARE(contentsOf(shell.path("a.csv")), map);
        QVERIFY(exports("--plot plane+map --size 7x5 --out a.csv", scene));
        QCOMPARE(shell("head -1 a.csv").out, "row,column,q,p,value,rule\n");
        QCOMPARE(shell("grep -c ,midpoint a.csv").out, "35\n");
        QCOMPARE(shell("sed -n s/,trapezoidal//p a.csv").out, map.mid(map.indexOf('\n') + 1));
    }

    void theEnergyOfVorticesComesWithItsImpulses() {
        const Scene scene{vortexSystem({1, 2}), {{1, 2, 3, -4}}, RuleChoice::Midpoint, 0.5, 2};
        QVERIFY(exports("--plot energy --out a.csv", scene));
        QCOMPARE(shell("head -2 a.csv | cut -d, -f20-").out, "impulse_x,impulse_y,angular_impulse\n7,-6,55\n");
    }

    void anOrbitThatHasBlownUpDrawsNothingAcrossThePlot() {
        Scene scene = loadScene("henon-heiles").scene;
        scene.orbits = {{3, 0, 0, 0}};
        scene.rule = RuleChoice::Trapezoidal;
        scene.h = 0.35;
        scene.view = R"({"layers": ["segments"], "region": [-3.5, 3.5, -3.5, 3.5]})";
        Figure figure(scene, readView(scene.view), {.pixels = {800, 800}, .fontPoints = {}, .style = {}}, {});
        QImage image(800, 800, QImage::Format_RGB32);
        image.fill(Qt::white);
        figure.paint(image);
        const Frame& frame = figure.parts().front().frames.front();
        const Orbit& orbit = figure.input().results.simulation()->runs[0].orbits[0];
        const auto pixelOf = [&](std::span<const double> state) {
            return frame.toPixel({state[0], state[1]}) * figure.settings().scale();
        };
        QPainterPath expected;
        for (std::size_t step = 0; orbit.modified.mesh.has(step) && largestSize(orbit.discrete.at(step)) < 20; ++step) {
            expected.moveTo(pixelOf(orbit.modified.mesh.at(step)));
            expected.lineTo(pixelOf(orbit.discrete.at(step)));
        }
        QPainterPathStroker stroker;
        stroker.setWidth(8);
        const QPainterPath near = stroker.createStroke(expected);
        // The message at the bottom has the segments' colour.
        const QRect plot = QRectF(pixelOf(State{-3.4, 3.4}), pixelOf(State{3.4, -2.8})).toRect();
        const int hue = PlotStyle().segmentColour().hue();
        int drawn = 0;
        for (int y = plot.top(); y <= plot.bottom(); ++y)
            for (int x = plot.left(); x <= plot.right(); ++x)
                if (const QColor colour = image.pixelColor(x, y);
                    colour.hsvSaturation() > 60 && std::abs(colour.hue() - hue) < 4) {
                    QVERIFY2(near.contains(QPointF(x, y)), qPrintable(QString("%1, %2").arg(x).arg(y)));
                    ++drawn;
                }
        QVERIFY(drawn > 0);
    }

    void anMp4IsTaggedH264AndPaddedWithItsPaper() {
        QVERIFY(exports("--size 401x301 --frames 3 --dark --out a.mp4"));
        const QString stream = shell("ffprobe -loglevel error -show_streams a.mp4").out;
        for (const char* tag : {"codec_name=h264", "pix_fmt=yuv420p", "color_space=bt709", "color_primaries=bt709",
                                "color_transfer=bt709", "width=402", "height=302"})
            QVERIFY2(stream.contains(tag), tag);
        QCOMPARE(shell("ffmpeg -loglevel error -i a.mp4 -frames:v 1 dark.png").code, 0);
        const QImage frame(shell.path("dark.png"));
        const int paper = qGray(PlotStyle{.theme = Theme::Dark}.paper().rgb());
        for (const QPoint pad : {QPoint(401, 5), QPoint(5, 301)})
            QVERIFY(std::abs(qGray(frame.pixel(pad)) - paper) <= 4);
    }

    void anOpenDescriptorIsWrittenToAsItStands() {
        const QByteArray table = shell("parasol run pendulum").out;
        for (const QString redirection : {"/dev/stdout >> log", "/dev/fd/3 3>> log", "/proc/self/fd/1 >> log"}) {
            QCOMPARE(shell("echo first > log; parasol run pendulum --out " + redirection).code, 0);
            QCOMPARE(contentsOf(shell.path("log")), "first\n" + table);
        }
        QCOMPARE(shell("{ echo first; parasol run pendulum --out /dev/stdout; echo last; } > log").code, 0);
        QCOMPARE(contentsOf(shell.path("log")), "first\n" + table + "last\n");
        QVERIFY(exports("--size 400x200 --out a.svg"));
        QCOMPARE(shell("parasol export pendulum --size 400x200 --format svg --out /dev/stdout").out,
                 contentsOf(shell.path("a.svg")));
    }

    void honoursTheStyleOptions() {
        QVERIFY(exports("--out a.png --size 600x300 --greyscale --transparent --plot plane+parasites"));
        const QImage image(shell.path("a.png"));
        QVERIFY(image.allGray());
        QVERIFY(image.pixelColor(0, 0).alpha() == 0);
        QVERIFY(exports("--out a.svg --no-title --no-legend"));
        QVERIFY(!contentsOf(shell.path("a.svg")).contains("both rules"));
        QVERIFY(!contentsOf(shell.path("a.svg")).contains(">even<"));
        for (const auto& [plot, words] : {std::pair("energy", "modified energy"),
                                          {"convergence", "slope 3.99, 4.00"},
                                          {"map", "measured parasite size"}}) {
            QVERIFY(exports(QString("--size 900x300 --out a.svg --plot ") + plot));
            QVERIFY2(contentsOf(shell.path("a.svg")).contains(words), plot);
        }
    }

    void everyFormatHasEveryMethod() {
        for (const QString plot : {"plane", "parasites", "time-series", "energy", "convergence", "cost", "map"}) {
            const QString command = "parasol export cures --duration 4 --size 700x300 --plot " + plot;
            CHECK_EXIT(shell(command + " --greyscale --out a.pdf"), 0);
            const QString words = QString(shell("pdftotext a.pdf -").out);
            for (const char* word : {"plain", "corrected", "projected", "filtered", "trapezoidal rule"})
                CHECK_CONTAINS(words, word);
        }
        CHECK_EXIT(shell("parasol export halving --size 500x300 --frames 3 --out a.gif"), 0);
        QCOMPARE(QImageReader(shell.path("a.gif")).imageCount(), 3);
        CHECK_EXIT(shell("parasol export halving --method 1 --out a.svg"), 0);
        CHECK_CONTAINS(QString(contentsOf(shell.path("a.svg"))), ">trapezoidal,<");
        CHECK_CONTAINS(QString(contentsOf(shell.path("a.svg"))), ">= 0.175<");
        CHECK_EXIT(shell("parasol export halving --plot cost --out a.csv"), 0);
        CHECK_CONTAINS(QString(contentsOf(shell.path("a.csv"))), "\n1,trapezoidal,plain,0.175,");
    }

    void aTableOfMapsSaysWhichMethodsHaveNone() {
        const QString command = "parasol export cures --plot map --map local --size 2x2 --out a.csv";
        const Finished some = shell(command);
        CHECK_EXIT(some, 0);
        CHECK_CONTAINS(QString(some.err), "projected");
        QCOMPARE(shell("cut -d, -f6- a.csv | uniq").out, "rule,method\ntrapezoidal,0\ntrapezoidal,1\n");
        const Finished none = shell(command + " --method 3");
        CHECK_EXIT(none, 2);
        CHECK_CONTAINS(QString(none.err), "filtered");
    }

    void animationsEndOnTheWholeFigure() {
        QVERIFY(exports("--size 801x401 --frames 9 --out a.gif"));
        QVERIFY(exports("--size 801x401 --frames 9 --out a.mp4"));
        QVERIFY(exports("--size 801x401 --out still.png"));
        const QImage still(shell.path("still.png"));
        QImageReader gif(shell.path("a.gif"));
        QCOMPARE(gif.imageCount(), 9);
        QImage frame = gif.read();
        QVERIFY(frame.size() == still.size());
        QVERIFY(differenceOf(frame, still) > 0.01);
        for (int i = 1; i < 9; ++i)
            frame = gif.read();
        QVERIFY(differenceOf(frame, still) < 0.004);
        QCOMPARE(shell("ffmpeg -loglevel error -i a.mp4 -vf crop=801:401:0:0:exact=1 frame%d.png").code, 0);
        QVERIFY(differenceOf(QImage(shell.path("frame9.png")), still) < 0.004);
        QVERIFY(!QFile::exists(shell.path("frame10.png")));
    }

    void theGallerysCommandsRunWithoutAWarning() {
        const QStringList lines =
            QString(contentsOf(":/manual/figures.md")).split(u'\n').filter(QRegularExpression("^parasol export "));
        QCOMPARE(lines.size(), 8);
        for (const QString& line : lines) {
            const Finished finished = shell(line);
            CHECK_EXIT(finished, 0);
            QCOMPARE(finished.err, "");
            QVERIFY(QFile::exists(":/manual/gallery/" + line.section(u' ', -1).replace(".pdf", ".png")));
        }
    }

    void theManualsCommandsRedrawThePapersFigures() {
        int commands = 0;
        for (const QString& line : QString(contentsOf(":/manual/commands.md")).split(u'\n'))
            if (line.startsWith("parasol export ")) {
                const Finished finished = shell(line);
                CHECK_EXIT(finished, 0);
                const QString file = line.section(u' ', -1);
                const QString words = shell("pdftotext " + file + " -").out;
                for (const QString rule : {"midpoint", "trapezoidal"})
                    if (line.contains(rule) || !line.contains("--rule"))
                        CHECK_CONTAINS(words, rule);
                CHECK_CONTAINS(words, "h = ");
                CHECK_EXIT(shell("pdftoppm -r 254 -png -singlefile " + file + " page"), 0);
                const QImage page(shell.path("page.png"));
                QVERIFY2(std::abs(page.width() - 1600) <= 3, qPrintable(line));
                // Axes and text are grey, so what has a colour is an orbit or a segment.
                int coloured = 0;
                for (int y = 0; y < page.height(); ++y)
                    for (int x = 0; x < page.width(); ++x)
                        coloured += page.pixelColor(x, y).hsvSaturation() > 120 ? 1 : 0;
                QVERIFY2(coloured > page.width() * page.height() / 200, qPrintable(line));
                ++commands;
            }
        QVERIFY(commands >= 4);
    }
};

QTEST_MAIN(ExportTest)
#include "export_test.moc"
