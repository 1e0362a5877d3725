#include "tests/support/checks.h"
#include "tests/ui/chart_page.h"

using namespace parasol;
using namespace parasol::test;

namespace {

/// 60 mm at 8 points, a pane, a window, and a poster.
const std::vector<std::pair<QSize, double>> pages{
    {{709, 709}, 2.56}, {{760, 240}, 1}, {{1600, 900}, 1}, {{1501, 1203}, 1.5}, {{9933, 7016}, 11.13}};

} // namespace

class ChartLayoutTest : public QObject {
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
};

QTEST_MAIN(ChartLayoutTest)
#include "chart_layout_test.moc"
