#include "tests/support/checks.h"
#include "ui/rendering/chart_plot.h"
#include "ui/rendering/marks.h"

#include <QSvgGenerator>
#include <QSvgRenderer>

using namespace parasol;
using namespace parasol::test;

namespace {

constexpr std::size_t steps = 120;
const QColor red(255, 0, 0);

/// 60 mm at 8 points, a pane, a window, and a poster.
const std::vector<std::pair<QSize, double>> pages{
    {{709, 709}, 2.56}, {{760, 240}, 1}, {{1600, 900}, 1}, {{1501, 1203}, 1.5}, {{9933, 7016}, 11.13}};

Scenery panels(int count, const Panel& panel = {"title", {"q", -3, 3}, {"p", -2, 2}}) {
    return {.style = {}, .panels = std::vector<Panel>(count, panel)};
}

ColourBar colourBar(const Axis& axis) {
    return {axis, QList<QRgb>(ColourBar::levels + 1, red.rgb())};
}

/// A spiral that leaves its frame on every side, with a mark on each step.
Chart spiral(double turnPerStep = 0.2) {
    const auto pointAt = [turnPerStep](std::size_t step) {
        const double angle = turnPerStep * double(step);
        return QPointF(std::cos(angle), std::sin(angle)) * (0.2 + 0.03 * double(step));
    };
    Chart chart{panels(2)};
    for (std::size_t panel = 0; panel < 2; ++panel)
        for (Trace trace : {joinedTrace(0, steps, pointAt, {red}), markTrace(0, steps, pointAt, [](std::size_t) {
                                return Mark{Shape::Square, 5, red, red};
                            })}) {
            trace.panel = panel;
            trace.stepTime = 1;
            chart.traces.push_back(trace);
        }
    return chart;
}

class Page {
public:
    explicit Page(Chart chart, QSize pixels = {800, 400}, double scale = 1) : pixels_(pixels) {
        plot.setPage(pixels, scale);
        plot.setChart(std::move(chart));
        frames = plot.frames();
    }

    QImage shown(std::optional<double> time = {}, Pace pace = Pace::AllAtOnce) {
        plot.setTime(time, pace);
        return painted([this](QCPPainter& painter) { plot.paintIncrementally(painter); });
    }

    QImage printed() {
        return painted([this](QCPPainter& painter) { plot.print(painter); });
    }

    QByteArray svg() {
        QBuffer buffer;
        QSvgGenerator generator;
        generator.setOutputDevice(&buffer);
        generator.setViewBox(QRect({}, pixels_));
        QCPPainter painter(&generator);
        plot.print(painter);
        painter.end();
        return buffer.data();
    }

    QImage svgRendered() {
        return painted([this](QCPPainter& painter) { QSvgRenderer(svg()).render(&painter); });
    }

    template <class Element>
    std::vector<Element*> all() const {
        std::vector<Element*> found;
        for (QCPLayoutElement* element : plot.plotLayout()->elements(true))
            if (auto* wanted = qobject_cast<Element*>(element))
                found.push_back(wanted);
        return found;
    }

    bool hasNumbers(std::size_t panel, Qt::Edge edge) {
        const QRectF& axes = frames.at(panel).rect;
        const QRectF strip = edge == Qt::LeftEdge ? QRectF(axes.left() - 9, axes.top() + 9, 9, axes.height() - 18)
                                                  : QRectF(axes.bottomLeft(), QSizeF(axes.width(), 9));
        return std::ranges::count_if(plot.placement().texts,
                                     [&](const QRectF& text) { return text.intersects(strip); }) > 1;
    }

    ChartPlot plot;
    std::vector<Frame> frames;

private:
    QImage painted(const std::function<void(QCPPainter&)>& paint) const {
        QImage image(pixels_, QImage::Format_RGB32);
        image.fill(Qt::white);
        QCPPainter painter(&image);
        paint(painter);
        painter.end();
        return image;
    }

    QSize pixels_;
};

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
    void panelsLineUpAndHaveOneSizeWhateverTheirNumbers() {
        for (const auto& [pixels, scale] : pages)
            for (int count = 1; count <= (pixels.width() / scale < 400 ? 2 : 4); ++count) {
                Scenery scenery = panels(count);
                scenery.panels.back().y = {"a long label", -12345.5, -12345};
                const Page page({scenery}, pixels, scale);
                QCOMPARE(page.frames.size(), std::size_t(count));
                for (int i = 1; i < count; ++i) {
                    QCOMPARE(page.frames[i].rect.size(), page.frames[0].rect.size());
                    const QRectF& own = page.frames[i].rect;
                    const QRectF& before = page.frames[i - 1].rect;
                    QVERIFY((own.top() == before.top() && own.left() > before.right()) ||
                            (own.left() == page.frames[0].rect.left() && own.top() > before.bottom()));
                }
            }
    }

    void stackedPanelsLineUpWithEachOtherAndTheColourScale() {
        for (int count = 2; count <= 4; ++count)
            for (int height = 900; height < 904; ++height) {
                Scenery scenery = panels(count, {"title", {"x", 0, 10}, {"y", 0, 1}, true});
                scenery.panels.back().y = {"y", 12345, 12345.5};
                scenery.colourBars = {colourBar({"rate"})};
                const Page page({scenery}, {700, height});
                for (int i = 1; i < count; ++i) {
                    QCOMPARE(page.frames[i].rect.size(), page.frames[0].rect.size());
                    QCOMPARE(page.frames[i].rect.left(), page.frames[0].rect.left());
                    QVERIFY(page.frames[i].rect.top() > page.frames[i - 1].rect.bottom());
                }
                const QRect bar = page.all<QCPColorScale>().at(0)->rect();
                QCOMPARE(bar.top(), page.plot.axisRect(0)->top());
                QCOMPARE(bar.bottom(), page.plot.axisRect(count - 1)->bottom());
            }
    }

    void fourPanelsOnASquarePageGoTwoByTwo() {
        Scenery scenery = panels(4, {"title", {"x", 0, 1}, {"y", 0, 1}, true});
        const std::vector<Frame> frames = Page({scenery}, {800, 800}).frames;
        QCOMPARE(frames[1].rect.top(), frames[0].rect.top());
        QCOMPARE(frames[2].rect.left(), frames[0].rect.left());
        QCOMPARE(frames[3].rect, frames[0].rect.translated(frames[1].rect.left() - frames[0].rect.left(),
                                                           frames[2].rect.top() - frames[0].rect.top()));
    }

    void onlyTheOuterPanelsNumberASharedAxis() {
        Scenery scenery = panels(4, {"title", {"x", 0, 1}, {"y", 0, 1}, true});
        Page page({scenery}, {800, 800});
        for (int i = 0; i < 4; ++i) {
            QCOMPARE(page.hasNumbers(i, Qt::LeftEdge), i % 2 == 0);
            QCOMPARE(page.hasNumbers(i, Qt::BottomEdge), i >= 2);
        }
        scenery = panels(2);
        scenery.panels.back().y.to = 5;
        QVERIFY(Page({scenery}).hasNumbers(1, Qt::LeftEdge));
    }

    void equalScalesWidenOneRangeAndThenStay() {
        for (const auto& [pixels, scale] : pages) {
            Panel panel{"", {"x", -1, 2}, {"y", 5, 6}, true};
            const Frame frame = Page({panels(1, panel)}, pixels, scale).frames.at(0);
            const QPointF diagonal = frame.toPixel({1, 6}) - frame.toPixel({0, 5});
            CHECK_NEAR(diagonal.x(), -diagonal.y(), 1e-9);
            QVERIFY(frame.x.from <= -1);
            QVERIFY(frame.x.to >= 2);
            QVERIFY(frame.y.from <= 5);
            QVERIFY(frame.y.to >= 6);
            QVERIFY(frame.x == panel.x || frame.y == panel.y);
            panel.x = frame.x;
            panel.y = frame.y;
            QVERIFY(Page({panels(1, panel)}, pixels, scale).frames.at(0) == frame);
        }
    }

    void aFrameAgreesWithItsAxes() {
        const Page page({panels(1, {"", {"t", -3, 8}, {"error", 1e-12, 10, Scale::Log}})});
        const QCPAxisRect& axes = *page.plot.axisRect();
        const QPointF pixel = page.frames[0].toPixel({2, 1e-5});
        CHECK_NEAR(axes.axis(QCPAxis::atBottom)->coordToPixel(2) + 0.5, pixel.x(), 1e-9);
        CHECK_NEAR(axes.axis(QCPAxis::atLeft)->coordToPixel(1e-5) + 0.5, pixel.y(), 1e-9);
    }

    void theAxesKeepTheirPlaceThroughPanningAndANewColourScale() {
        Scenery scenery = panels(2, {"title", {"q", -3, 3}, {"p", 0, 7}});
        scenery.style.editingAids = true;
        scenery.colourBars = {colourBar({"rate"})};
        const std::vector<Frame> before = Page({scenery}).frames;
        scenery.panels[0].y = scenery.panels[1].y = {"p", 5, 12};
        scenery.colourBars = {colourBar({"rate", 0, 0.00123})};
        const std::vector<Frame> after = Page({scenery}).frames;
        QCOMPARE(after[0].rect, before[0].rect);
        QCOMPARE(after[1].rect, before[1].rect);
    }

    void allPartsLieInsideThePageAndApart() {
        for (const auto& [pixels, scale] : pages)
            for (const LegendPlace place : {LegendPlace::Below, LegendPlace::Beside}) {
                const bool narrow = pixels.width() / scale < 400;
                Scenery scenery = panels(narrow ? 1 : 3);
                scenery.heading = "A heading that is long enough to wrap on a narrow page";
                scenery.legendPlace = place;
                scenery.legend.assign(narrow ? 6 : 14, {"order", Line{red}});
                scenery.colourBars = {colourBar({"rate"})};
                Page page({scenery}, pixels, scale);
                QVERIFY(page.plot.placement().hasAllWords);

                std::vector<QRect> parts{page.plot.placement().texts.front().toRect(),
                                         page.all<QCPColorScale>().at(0)->outerRect()};
                for (const QCPAxisRect* panel : page.all<QCPAxisRect>()) {
                    QVERIFY(panel->width() >= 30);
                    QVERIFY(panel->height() >= 30);
                    parts.push_back(panel->outerRect());
                }
                for (const QCPAbstractLegendItem* item : page.all<QCPAbstractLegendItem>()) {
                    QCOMPARE(item->outerRect().size(), item->minimumSize());
                    parts.push_back(item->outerRect());
                }
                QCOMPARE(parts.size(), 2 + scenery.panels.size() + scenery.legend.size());
                for (std::size_t i = 0; i < parts.size(); ++i) {
                    QVERIFY(page.plot.viewport().contains(parts[i]));
                    for (std::size_t j = 0; j < i; ++j)
                        QVERIFY(!parts[i].intersects(parts[j]));
                }
            }
    }

    void aLegendBelowFlowsInCentredRows() {
        Scenery scenery = panels(1);
        for (const char* text : {"a", "b", "c", "an entry that takes a whole row", "d"})
            scenery.legend.push_back({text, Line{red}});
        const Page page({scenery}, {260, 300});
        std::map<int, QRect> rows;
        for (const QCPAbstractLegendItem* item : page.all<QCPAbstractLegendItem>())
            rows[item->outerRect().top()] |= item->outerRect();
        QCOMPARE(rows.size(), 3U);
        for (const auto& [top, row] : rows)
            CHECK_NEAR(QRectF(row).center().x(), 130, 0.5);
    }

    void theNumbersOfAShortAxisDoNotOverlap() {
        const Page page({panels(1, {"", {"x", 0, 1}, {"y", 0, 0.99}})}, {300, 100});
        const QCPAxis& axis = *page.plot.axisRect()->axis(QCPAxis::atLeft);
        const QVector<double> ticks = axis.tickVector();
        QVERIFY(ticks.size() >= 2);
        QVERIFY(axis.coordToPixel(ticks[0]) - axis.coordToPixel(ticks[1]) >
                QFontMetricsF(axis.tickLabelFont()).capHeight());
    }

    void aNarrowPanelStillHasTwoNumbers() {
        const Page page({panels(4, {"", {"q", -3.5, 3.5}, {"p", -2, 2}})}, {640, 300});
        const QVector<double> ticks = page.plot.axisRect()->axis(QCPAxis::atBottom)->tickVector();
        QVERIFY(ticks.size() >= 2);
    }

    void aPageTooSmallForItsChartStillHasUsableFrames() {
        Chart chart = spiral();
        chart.scenery.heading = "heading";
        chart.scenery.legend.assign(20, {"a long entry", Line{red}});
        chart.scenery.colourBars = {colourBar({"rate"})};
        for (const QSize pixels : {QSize(1, 1), QSize(60, 40), QSize(240, 120)}) {
            Page page(chart, pixels);
            QCOMPARE(page.shown().size(), pixels);
            for (const Frame& frame : page.frames) {
                QVERIFY(frame.rect.isValid());
                QVERIFY(std::isfinite(frame.toData({}).manhattanLength()));
            }
        }
    }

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
