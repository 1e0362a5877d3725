#include "tests/support/checks.h"
#include "ui/export/stills.h"
#include "ui/files/scene_source.h"
#include "ui/panes/pane.h"
#include "ui/rendering/chart_plot.h"

#include <QProcess>

using namespace parasol;
using namespace parasol::test;

namespace {

using Content = FigureSettings::Content;

FigureSettings onPaper(double millimetresWide, double millimetresHigh, Content content = Content::Plane) {
    constexpr double dpi = 127;
    return {content, (QSizeF(millimetresWide, millimetresHigh) * dpi / 25.4).toSize(), dpi, {}, true};
}

Figure figureOf(const char* example, const FigureSettings& settings, const std::function<void(View&)>& change = {}) {
    const Scene scene = loadScene(example).scene;
    View view = readView(scene.view);
    if (change)
        change(view);
    return {scene, view, settings, {}};
}

/// As a reader of the PDF finds them, each cut to the height of its letters. The first is the page.
std::vector<std::pair<QString, QRectF>> wordsIn(Figure& figure) {
    static const QRegularExpression word(R"re(xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<)re");
    QProcess reader;
    reader.start("pdftotext", {"-bbox", "-", "-"});
    reader.write(pdfOf(figure));
    reader.closeWriteChannel();
    reader.waitForFinished();
    std::vector<std::pair<QString, QRectF>> words{
        {"", {{}, QSizeF(figure.settings().pixels) * 72 / figure.settings().dpi}}};
    for (const QRegularExpressionMatch& match : word.globalMatch(QString(reader.readAll()))) {
        const auto at = [&match](int i) { return match.captured(i).toDouble(); };
        const QRectF box(QPointF(at(1), at(2)), QPointF(at(3), at(4)));
        // The box is that of the font, with room for accents and descenders.
        const bool upwards = match.captured(5).size() > 3 && box.height() > box.width();
        const QSizeF spare = upwards
                                 ? QSizeF(0.22 * box.width(), 0.5)
                                 : QSizeF(match.captured(5).size() > 3 ? 0.5 : 0.22 * box.width(), 0.22 * box.height());
        words.emplace_back(match.captured(5),
                           box.adjusted(spare.width(), spare.height(), -spare.width(), -spare.height()));
    }
    return words;
}

QString textOf(Figure& figure) {
    QStringList text;
    for (const auto& [word, box] : wordsIn(figure))
        text << word;
    return text.join(u' ');
}

Scene randomComparison(Random& random) {
    constexpr std::array examples{"pendulum", "leapfrog", "henon-heiles", "lotka-volterra"};
    Scene scene = loadScene(examples.at(random.below(examples.size()))).scene;
    scene.duration = 12 * scene.h;
    std::vector<Method> methods;
    for (int left = random.below(4); left >= 0; --left) {
        methods.push_back(withVariant(blendOf(random.below(5) / 4.0), Variant(random.below(4))));
        if (random.below(3) == 0)
            methods.back().h = scene.h / 2;
    }
    setMethods(scene, methods);
    return scene;
}

} // namespace

class FigureLayoutTest : public QObject {
    Q_OBJECT

private slots:
    void noTextOverlapsOrLeavesThePage() {
        Random random(qEnvironmentVariableIntValue("PARASOL_SEED") + 15);
        const std::vector<const Pane*> plots = plotPanes();
        for (int round = 0; round < 120; ++round) {
            const Scene scene = randomComparison(random);
            const auto content = Content(random.below(3));
            const double width = round % 3 == 0 ? 60 : 60 * std::pow(14, random.between(0, 1));
            FigureSettings settings =
                onPaper(width, width * random.between(content == Content::PlaneAndPane ? 1.3 : 0.75, 1.5), content);
            settings.dpi = settings.dpi * 85 / std::max(85.0, width);
            settings.pixels = settings.pixels * 85 / std::max(85.0, width);
            View view;
            view.pane = plots.at(random.below(int(plots.size())))->name;
            view.mapPane.kind = MapKind::Local;
            view.map = random.below(4) == 0 ? std::optional(MapKind::Local) : std::nullopt;
            view.additions = {.legend = LegendPlace(random.below(3)),
                              .letters = random.below(2) == 0,
                              .font = random.below(2) == 0 ? "serif" : "sans"};
            Figure figure(scene, fittedTo(view, scene), settings, {});
            const QByteArray which =
                QString("round %1, %2 mm, %3").arg(round).arg(width).arg(view.pane.text.c_str()).toUtf8();

            for (const Figure::Part& part : figure.parts()) {
                const Placement& placement = part.plot->placement();
                // Two plots of several methods in a narrow column may be too much, and then the author is told.
                if (content == Content::PlaneAndPane && width < 85 &&
                    figure.warnings().join(u' ').contains("some labels"))
                    continue;
                QVERIFY2(placement.hasAllWords, which);
                for (const Frame& frame : placement.frames)
                    QVERIFY2(frame.rect.width() >= 25 && frame.rect.height() >= 20, which);
            }
            const auto words = wordsIn(figure);
            QVERIFY2(words.size() > 4, which);
            for (std::size_t i = 1; i < words.size(); ++i) {
                QVERIFY2(words[0].second.contains(words[i].second), which + ": " + words[i].first.toUtf8());
                for (std::size_t j = 1; j < i; ++j)
                    QVERIFY2(!words[i].second.intersects(words[j].second),
                             which + ": " + (words[i].first + " on " + words[j].first).toUtf8());
            }
        }
    }

    void aColumnGoesToItsDataAndKeepsHintsOut() {
        FigureSettings settings = onPaper(85, 50);
        settings.title = false;
        Figure figure = figureOf("pendulum", settings, [](View& view) {
            view.map.reset();
            view.layers.erase(Layer::Levels);
        });
        const Figure::Part& part = figure.parts().front();
        const QSizeF page = part.plot->viewport().size();
        QVERIFY(2 * part.frames[0].rect.width() * part.frames[0].rect.height() > 0.6 * page.width() * page.height());
        QVERIFY2(part.plot->placement().legend.height() < 20, "one row");
        CHECK_NEAR(settings.scale() * PlotStyle::fontUnits * 72 / settings.dpi, 8, 1e-12);

        Figure withMap = figureOf("pendulum", settings);
        QVERIFY(!textOf(withMap).contains("everywhere"));
        Figure sans = figureOf("pendulum", settings, [](View& view) { view.additions.font = "sans"; });
        QCOMPARE(textOf(sans).count("−π"), 2);
        Figure calm = figureOf("pendulum-libration", settings);
        QVERIFY2(!textOf(calm).contains("deviation"), "its segments are too short to see");
    }

    void anOptionalPanelGivesWayUnlessTheAuthorKeepsIt() {
        const auto panelsAt = [](double width, std::optional<bool> optional) {
            const auto choose = [optional](View& view) {
                view.pane = {"parasites"};
                view.additions.optionalPanels = optional;
            };
            return figureOf("pendulum", onPaper(width, 60, Content::Pane), choose).parts().front().frames.size();
        };
        QCOMPARE(panelsAt(175, {}), 3U);
        QCOMPARE(panelsAt(85, {}), 2U);
        QCOMPARE(panelsAt(85, true), 3U);
        QCOMPARE(panelsAt(175, false), 2U);
    }

    void twoPlotsLineUp() {
        const Figure figure =
            figureOf("pendulum", onPaper(120, 110, Content::PlaneAndPane), [](View& view) { view.pane = {"energy"}; });
        const std::vector<Figure::Part>& parts = figure.parts();
        QVERIFY(std::abs(parts[0].frames.front().rect.left() - parts[1].frames.front().rect.left()) <= 1);
        QVERIFY(std::abs(parts[0].frames.back().rect.right() - parts[1].frames.back().rect.right()) <= 1);
    }

    void scalesAreEqualForLengthsAndCirclesAndKeepChosenRanges() {
        const auto frameOf = [](const char* example, const std::function<void(View&)>& change = {}) {
            return figureOf(example, onPaper(100, 45),
                            [&](View& view) {
                                view.map.reset();
                                if (change)
                                    change(view);
                            })
                .parts()
                .front()
                .frames.front();
        };
        const auto stretchOf = [](const Frame& frame) {
            return frame.rect.width() / (frame.x.to - frame.x.from) * (frame.y.to - frame.y.from) / frame.rect.height();
        };
        for (const char* example : {"harmonic", "henon-heiles", "leapfrog"})
            CHECK_NEAR(stretchOf(frameOf(example)), 1, 1e-9);
        QVERIFY(std::abs(stretchOf(frameOf("lotka-volterra")) - 1) > 0.1);
        const Frame one = frameOf("harmonic", [](View& view) { view.ranges[planePlot][0] = {-1, 4}; });
        CHECK_NEAR((State{one.x.from, one.x.to, stretchOf(one)}), (State{-1, 4, 1}), 1e-9);
        const Frame both = frameOf("pendulum", [](View& view) {
            view.ranges[planePlot] = {Interval(-1, 1), Interval(-2, 2)};
            view.additions.equalScales = true;
        });
        CHECK_NEAR((State{both.x.from, both.x.to, both.y.from, both.y.to, stretchOf(both)}), (State{-1, 1, -2, 2, 1}),
                   0.03);
    }

    void anInsetShowsItsRegionLargerAndBesideIt() {
        const Region end{18, 21, 0, 2};
        const Figure figure = figureOf("leapfrog", onPaper(175, 90), [&](View& view) { view.additions.inset = end; });
        const Placement& placement = figure.parts().front().plot->placement();
        for (std::size_t panel = 0; panel < 2; ++panel) {
            const Frame inset = placement.insets.at(panel).value_or(Frame());
            const QRectF source = placement.frames[panel].toPixels(end);
            QVERIFY(inset.region() == end);
            QVERIFY(placement.frames[panel].rect.contains(inset.rect));
            QVERIFY(!inset.rect.intersects(source));
            QVERIFY(inset.rect.width() > 1.3 * source.width());
            CHECK_NEAR(inset.rect.width() / inset.rect.height(), 1.5, 1e-6);
        }
    }
};

QTEST_MAIN(FigureLayoutTest)
#include "figure_layout_test.moc"
