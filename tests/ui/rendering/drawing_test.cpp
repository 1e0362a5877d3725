#include "tests/support/checks.h"
#include "tests/ui/chart_page.h"
#include "ui/rendering/marks.h"

using namespace parasol;
using namespace parasol::test;

namespace {

std::vector<QPoint> reddishPixels(const QImage& image) {
    std::vector<QPoint> found;
    for (int y = 0; y < image.height(); ++y)
        for (int x = 0; x < image.width(); ++x)
            if (const QRgb pixel = image.pixel(x, y); qRed(pixel) > 200 && qGreen(pixel) < 100 && qBlue(pixel) < 100)
                found.emplace_back(x, y);
    return found;
}

int largestDifference(const QImage& a, const QImage& b) {
    int largest = 0;
    for (int y = 0; y < a.height(); ++y)
        for (int x = 0; x < a.width(); ++x)
            largest = std::max(largest, std::abs(qGreen(a.pixel(x, y)) - qGreen(b.pixel(x, y))));
    return largest;
}

} // namespace

class DrawingTest : public QObject {
    Q_OBJECT

private slots:
    void dataIsCutAtItsFrameInEveryMedium() {
        Page page(spiral());
        for (const QImage& image : {page.shown(), page.shown({}, Pace::Fleeting), page.printed(), page.svgRendered()}) {
            std::array<QRect, 2> reached;
            const double between = (page.frames[0].rect.right() + page.frames[1].rect.left()) / 2;
            for (const QPoint pixel : reddishPixels(image))
                reached.at(pixel.x() < between ? 0 : 1) |= QRect(pixel, pixel);
            for (std::size_t i = 0; i < 2; ++i) {
                // In print, the round end of a line reaches half its width beyond the frame.
                QVERIFY(page.frames[i].rect.adjusted(-1.5, -1.5, 1.5, 1.5).contains(reached.at(i)));
                QVERIFY(QRectF(reached.at(i)).contains(page.frames[i].rect.adjusted(1, 1, -1, -1)));
            }
        }
    }

    void aMapIsCutAtItsFrameAndItsColourScaleIsNoBitmap() {
        QImage indices(4, 4, QImage::Format_Indexed8);
        indices.fill(0);
        Scenery scenery = panels(1);
        scenery.panels[0].raster = {std::make_shared<QImage>(indices), {-9, 9, -9, 9}};
        scenery.colourBars = {colourBar({"rate"})};
        Page page({scenery});
        QCOMPARE(page.svg().count("<image"), 1);
        const QRectF frame = page.frames[0].rect;
        const QRect bar = page.all<QCPColorScale>().at(0)->axis()->axisRect()->rect();
        for (const QImage& image : {page.shown(), page.svgRendered()}) {
            QCOMPARE(image.pixelColor(bar.center()), red);
            QCOMPARE(image.pixelColor(frame.topLeft().toPoint() + QPoint(2, 2)), red);
            QVERIFY(std::ranges::all_of(reddishPixels(image), [&](QPoint pixel) {
                return frame.toAlignedRect().contains(pixel) || bar.contains(pixel);
            }));
        }
    }

    void contoursLeaveTheBoxWhole() {
        Scenery scenery = panels(1);
        scenery.panels[0].contours = {{std::make_shared<Polylines>(Polylines{{{-9, 0.1}, {9, 0.1}}}), {red, 4}}};
        Page page({scenery});
        const Frame& frame = page.frames[0];
        const QPoint crossing(int(frame.rect.right()), int(frame.toPixel({0, 0.1}).y()));
        for (const QImage& image : {page.shown(), page.printed()}) {
            QCOMPARE(image.pixelColor(crossing), scenery.style.ink());
            QCOMPARE(image.pixelColor(crossing - QPoint(1, 0)), red);
        }
    }

    void incrementalDrawingEqualsAFullRedraw() {
        for (const double scale : {1.0, 1.5}) {
            Page playing(spiral(), {800, 400}, scale);
            for (double time = 0; time < 100; time += 2.25)
                playing.shown(time);
            for (const double time : {100.5, 40.0})
                QCOMPARE(playing.shown(time), Page(spiral(), {800, 400}, scale).shown(time));
            QVERIFY(playing.shown(41) != playing.shown(40));
        }
    }

    void aKeptSheetForgetsWhateverLayOnIt() {
        // Each moment has its tail of a curve between two steps, which the next must take away.
        Curve circle;
        circle.knots = Rows(5);
        for (std::size_t step = 0; step < steps; ++step) {
            const double angle = 0.5 * double(step);
            circle.knots.append(std::array{double(step), std::cos(angle), std::sin(angle), -0.5 * std::sin(angle),
                                           0.5 * std::cos(angle)});
        }
        const auto chartWith = [&](const QString& title) {
            Chart chart = spiral();
            chart.scenery.panels[0].title = title;
            chart.scenery.panels[1].inset = Region{-0.5, 0.5, -0.5, 0.5};
            const auto onCircle = [](std::size_t, double time) {
                return (1 + time / 100) * QPointF(std::cos(0.5 * time), std::sin(0.5 * time));
            };
            chart.traces.push_back(curveTrace(circle, 1, onCircle, {Qt::blue, 2}));
            chart.traces.back().stepTime = 1;
            return chart;
        };
        Random random(5);
        for (const double scale : {1.0, 1.25, 2.0}) {
            QString title = "first";
            Page used(chartWith(title), {800, 400}, scale);
            double time = 0;
            for (int turn = 0; turn < 25; ++turn) {
                const double choice = random.between(0, 1);
                if (choice < 0.2)
                    used.shown(random.between(0, steps), Pace::Fleeting);
                else if (choice < 0.35)
                    used.plot.setChart(chartWith(title += "+"));
                time = choice > 0.9 ? random.between(0, time) : time + random.between(0, 3);
                QCOMPARE(used.shown(time), Page(chartWith(title), {800, 400}, scale).shown(time));
            }
            used.shown(90, Pace::Fleeting);
            QCOMPARE(used.shown(7.5, Pace::Fleeting),
                     Page(chartWith(title), {800, 400}, scale).shown(7.5, Pace::Fleeting));
        }
    }

    void aSpriteIsBlendedAsQtWould() {
        const QRect clip(4, 6, 22, 17);
        for (const QImage::Format format : {QImage::Format_RGB32, QImage::Format_ARGB32_Premultiplied})
            for (const QPointF centre : {QPointF(15.3, 14.8), {3, 5}, {28.5, 23}, {-2, 29}, {90, 9}}) {
                QImage ours(30, 30, format);
                ours.fill(QColor(20, 130, 240, format == QImage::Format_RGB32 ? 255 : 90));
                QImage qts = ours.copy();
                const Sprite sprite = spriteOf({Shape::Circle, 6, red, Qt::yellow}, centre, {});
                blend(sprite, ours, clip);
                QPainter painter(&qts);
                painter.setClipRect(clip);
                painter.drawImage(sprite.corner, sprite.image);
                painter.end();
                for (qsizetype byte = 0; byte < ours.sizeInBytes(); ++byte)
                    CHECK_NEAR(ours.constBits()[byte], qts.constBits()[byte], 1);
            }
    }

    void aFleetingPictureEqualsACachedOne() {
        // Blending through a transparent bitmap rounds once more than blending straight onto the paper.
        QVERIFY(largestDifference(Page(spiral()).shown(90), Page(spiral()).shown(90, Pace::Fleeting)) <= 4);
    }

    void theWindowsFirstPictureEqualsItsNext() {
        Page page(spiral());
        const QImage first = page.shown(90, Pace::Interactive);
        QVERIFY(largestDifference(first, page.shown(90, Pace::Interactive)) <= 4);
        QCOMPARE(page.shown(95, Pace::Interactive), Page(spiral()).shown(95));
    }

    void playbackDrawsEachStepOnce() {
        std::size_t drawn = 0;
        const auto count = [&](FramePainter&, Stroke&, StepRange range) { drawn += range.end() - range.first(); };
        Page page({panels(1), {{.firstStep = 0, .endStep = steps, .draw = count, .stepTime = 1}}});
        for (std::size_t step = 0; step < steps; step += 7)
            page.shown(double(step));
        QCOMPARE(drawn, steps);
    }

    void aPictureDoesNotDependOnThoseBeforeIt() {
        Chart other = spiral(0.3);
        other.scenery.panels[0].y = {"a long label", 1e-9, 1, Scale::Log};
        other.scenery.legend = {{"entry", Line{red}}};
        other.scenery.colourBars = {colourBar({"rate"})};
        Page used(other);
        used.shown();
        used.plot.setChart(spiral());
        QCOMPARE(used.shown(), Page(spiral()).shown());
        used.plot.setPage({800, 400}, 1.3);
        Page fresh(spiral(), {800, 400}, 1.3);
        QCOMPARE(used.shown(), fresh.shown());
        QCOMPARE(used.svg(), fresh.svg());
    }

    void theWidgetShowsWhatAnAnimationDoes() {
        Page page(spiral());
        page.plot.resize(800, 400);
        const QImage frame = page.shown(50);
        const QImage widget = page.plot.grab().toImage();
        QCOMPARE(reddishPixels(widget), reddishPixels(frame));
        QVERIFY(!reddishPixels(widget).empty());
    }
};

QTEST_MAIN(DrawingTest)
#include "drawing_test.moc"
