#include "tests/ui/chart_page.h"
#include "tests/ui/window_driver.h"
#include "ui/charts/body_marks.h"
#include "ui/charts/legend_names.h"
#include "ui/charts/method_labels.h"
#include "ui/charts/probe_card.h"
#include "ui/export/figure.h"
#include "ui/files/scene_source.h"
#include "ui/view/angles.h"

#include <QListWidget>

#include <numbers>

using namespace parasol;
using namespace parasol::test;

namespace {

using Content = FigureSettings::Content;
constexpr double pi = std::numbers::pi;

Figure figureOf(const Scene& scene, Content content = Content::Plane) {
    return {scene,
            fittedTo(readView(scene.view), scene),
            {.content = content, .pixels = {800, 450}, .fontPoints = {}, .style = {}},
            {}};
}

QImage imageOf(Figure& figure) {
    QImage image(figure.settings().pixels, QImage::Format_RGB32);
    figure.paint(image);
    return image;
}

/// The share of a part of the picture that has a colour.
double colouredShare(const QImage& image, const QRectF& units, double scale) {
    const QRect part = QRectF(units.topLeft() * scale, units.size() * scale).toRect();
    int count = 0;
    for (int y = part.top(); y <= part.bottom(); ++y)
        for (int x = part.left(); x <= part.right(); ++x)
            count += image.pixelColor(x, y).hsvSaturation() > 40 ? 1 : 0;
    return double(count) / (part.width() * part.height());
}

double colouredShare(Figure& figure, const Region& region) {
    return colouredShare(imageOf(figure), figure.parts().front().frames.front().toPixels(region),
                         figure.settings().scale());
}

Scene fieldLines(const std::string& view) {
    return {.system = custom({"theta", "r", "phi", "w"}, {"r^2/2", "0", "w/2", "-phi/2"},
                             "w + r^2/2 - r^4/4 + 0.001*r^2*cos(2theta - phi)"),
            .orbits = {{0, 0.3, 0, 0}, {0, 0.69, 0, 0}},
            .rule = RuleChoice::Midpoint,
            .h = 0.2,
            .duration = 100,
            .view = view};
}

bool isOneTurn(const Axis& axis) {
    return axis.isAngle && axis.from < -pi && axis.from > -4 && axis.to > pi && axis.to < 4;
}

QStringList shownLegend(const Scenery& scenery) {
    QStringList words;
    for (const LegendEntry& entry : scenery.legend)
        words << entry.typeset.value_or(entry.text);
    return words;
}

QStringList shownLegend(const Scene& scene, Content content = Content::Plane) {
    return shownLegend(figureOf(scene, content).parts().front().plot->chart().scenery);
}

/// The corners of the red lines in an SVG, in plot units.
std::vector<QPolygonF> redLinesIn(const QByteArray& svg) {
    std::vector<QPolygonF> lines;
    bool isRed = false;
    for (QXmlStreamReader reader(svg); !reader.atEnd(); reader.readNext()) {
        if (reader.isStartElement() && reader.name() == u"g")
            isRed = reader.attributes().value("stroke") == red.name();
        if (!isRed || !reader.isStartElement() || reader.name() != u"polyline")
            continue;
        QPolygonF& line = lines.emplace_back();
        for (const QString& pair : reader.attributes().value("points").toString().split(u' ', Qt::SkipEmptyParts))
            line << QPointF(pair.section(u',', 0, 0).toDouble(), pair.section(u',', 1).toDouble());
    }
    return lines;
}

} // namespace

class FigureContentTest : public QObject {
    Q_OBJECT

private slots:
    void wrappingBelongsToTheVariable() {
        Figure across = figureOf(fieldLines(R"({"wrap": true})"));
        Figure up = figureOf(fieldLines(R"({"wrap": true, "x": 1, "y": 0})"));
        const Frame& first = across.parts().front().frames.front();
        const Frame& second = up.parts().front().frames.front();
        QVERIFY(isOneTurn(first.x) && isOneTurn(second.y));
        QVERIFY(!second.x.isAngle && second.x.from > 0 && second.x.to < 1);
        QVERIFY(colouredShare(across, {-3, -2, 0.29, 0.31}) > 0.1);
        QVERIFY(colouredShare(up, {0.29, 0.31, -3, -2}) > 0.1);
        QVERIFY(isOneTurn(figureOf(fieldLines(R"({"wrap": true, "x": 0, "y": 2})")).parts().front().frames.front().y));
        QVERIFY(
            figureOf(fieldLines(R"({"wrap": true, "angles": {"theta": false}})")).parts().front().frames.front().x.to >
            50);
    }

    void thePanesWrapToo() {
        Figure section = figureOf(
            fieldLines(
                R"({"wrap": true, "pane": "section", "section": {"variable": "phi", "angle": true, "until": 600}})"),
            Content::Pane);
        QVERIFY(isOneTurn(section.parts().front().frames.front().x));
        QVERIFY(colouredShare(section, {-3, -1, 0.29, 0.31}) > 0.02);

        Scene scene = fieldLines(R"({"wrap": true, "pane": "time-series"})");
        scene.duration = 10;
        Figure series = figureOf(scene, Content::Pane);
        QVERIFY(isOneTurn(series.parts().front().frames.front().y));
        // The angle passes π near t = 3.45, and no line leads back across the plot.
        QCOMPARE(colouredShare(series, {3, 4, -2, 2}), 0.0);
        QVERIFY(colouredShare(series, {4, 5, -2.7, -1.7}) > 0.01);
    }

    void aNameAloneMakesOnlyACyclicVariableAnAngle() {
        const Scene scene{custom({"psi", "theta", "phi", "z"}, {"0", "psi", "0", "phi"}, "psi^2 + cos(theta)")};
        const View wrapping = readView(R"({"wrap": true})");
        for (const std::size_t variable : {0U, 1U, 2U, 3U})
            QCOMPARE(isAngle(scene, wrapping, variable), variable == 1 || variable == 2);
        const Scene rotor{separable("p^2/2", "0")};
        QVERIFY(!isAngle(rotor, {}, 0) && isAngle(rotor, wrapping, 0) && !isAngle(rotor, wrapping, 1));
    }

    void anAxisMarksItsVariableAsAnAngle() {
        WindowDriver user;
        user.workspace().document.open(fieldLines(R"({"x": 1, "y": 0})"), {});
        QVERIFY(user.settle());
        QTest::mouseDClick(user.plane, Qt::LeftButton, {}, user.plane->panelRect(0).topLeft() + QPoint(-12, 30));
        QVERIFY(user.find<QCheckBox>("angle")->isChecked());
        user.find<QCheckBox>("wrap")->click();
        QVERIFY(user.settle());
        QVERIFY(isOneTurn(user.plane->frames().front().y));
        user.find<QCheckBox>("angle")->click();
        QVERIFY(user.settle());
        QVERIFY(user.plane->frames().front().y.to > 50 && !user.plane->frames().front().y.isAngle);
        QCOMPARE(readView(user.workspace().snapshot().view).additions.angles.at("theta"), false);
        user.find<QCheckBox>("angle")->click();
        QVERIFY(user.view().additions.angles.empty());
    }

    void aRewordedEntryOutlastsTheOrderAndTheStep() {
        WindowDriver user;
        QTest::mouseDClick(user.plane, Qt::LeftButton, {}, user.plane->placement().legend.center().toPoint());
        const auto* list = user.find<QListWidget>("legend entries");
        list->findItems("modified, order 2", Qt::MatchExactly).at(0)->setText("mine");
        list->findItems("h = 0.35", Qt::MatchExactly).at(0)->setCheckState(Qt::Unchecked);
        user.type("order", "4");
        user.type("h", "0.2");
        const QStringList words = shownLegend(user.plane->scenery());
        QVERIFY(words.contains("mine") && words.filter("h = ").empty());
        QVERIFY(user.view().additions.legendEntries ==
                (std::map<QString, QString>{{"modified", "mine"}, {"shared", ""}}));
    }

    void theTextsInOlderScenesStillNameTheirEntries() {
        Scene scene = loadScene("pendulum").scene;
        scene.view =
            R"({"layers": ["modified", "prediction"], "legend-entries": {"modified, order 2": "a", "h = 0.35": "b", "predicted from step 0": "c"}})";
        QCOMPARE(shownLegend(scene), (QStringList{"b", "a", "c"}));
        scene.order = 6;
        scene.h = 0.2;
        scene.anchor = 3;
        QCOMPARE(shownLegend(scene), (QStringList{"b", "a", "c"}));

        // Here the same text is the title of one method.
        scene = loadScene("halving").scene;
        scene.duration = 2;
        scene.view = R"({"pane": "cost", "legend-entries": {"h = 0.35": "coarse"}})";
        QCOMPARE(shownLegend(scene, Content::Pane), (QStringList{"trapezoidal rule", "coarse", "h = 0.175"}));
        QVERIFY(isNameOf("order 2: slope 3.99", keyed("order 2", {"order 2: slope 4.01"})));
        QVERIFY(!isNameOf("order 2: slope 3.99", keyed("order 4", {"order 4: slope 3.99"})));
    }

    void aPinnedResultSaysWhateverDiffers() {
        const Scene pendulum = loadScene("pendulum").scene;
        Scene scene = pendulum;
        scene.system = custom({"q", "p"}, {"p / 2", "-q/2"}, "p^2/2 - cos(q)");
        QCOMPARE(pinnedDifferences(scene, pendulum), "");
        scene.system.alpha = {"p", "0"};
        QCOMPARE(pinnedDifferences(scene, pendulum), ": α = (p/2, -q/2)");
        scene.system.hamiltonian = "p^2/2 - cos(q) + q^4/100 - q^6/1000";
        scene.orbits.pop_back();
        scene.kick = {0.1, 0};
        QCOMPARE(pinnedDifferences(pendulum, scene), ": α = (p, 0), another H, other initial points, with a kick");

        Scene prey{lotkaVolterra()};
        setParameter(prey.system, 0, 3);
        QCOMPARE(pinnedDifferences(prey, {lotkaVolterra()}), ": b = 2");
        QCOMPARE(pinnedDifferences(prey, {}), ": another system");
        QCOMPARE(pinnedDifferences({vortexSystem({1, 2})}, {vortexSystem({1, -1})}), ": G2 = −1");
        QCOMPARE(pinnedDifferences({vortexSystem({1, 2})}, {vortexSystem({1})}), ": another number of vortices");
    }

    void theAdviceKeepsTheCaseOfASymbol() {
        Scene scene = loadScene("halving").scene;
        scene.view = R"({"pane": "parasites"})";
        const Figure figure = figureOf(scene, Content::Pane);
        CHECK_CONTAINS(paneOf(figure.input().view).advice(figure.input()).text, "(h = 0.35)");
    }

    void theDiscsAreTheMethods() {
        Scene scene = loadScene("leapfrog").scene;
        scene.rule = RuleChoice::Trapezoidal;
        scene.duration = 200;
        const Figure figure = figureOf(scene);
        const ChartInput& input = figure.input();
        double apart = 0;
        for (const Body& body : bodiesOf(input.simulation(), input.run(0), input))
            for (std::size_t step = 0; step < body.orbit->discrete.endStep(); step += 7) {
                const QPointF disc = placeOfDisc(body, input, input.run(0)->method, double(step) * scene.h).value();
                QVERIFY(QLineF(disc, body.at(body.orbit->discrete, step)).length() < 1e-9);
                apart = std::max(apart, QLineF(disc, body.at(body.orbit->modified.mesh, step)).length());
            }
        QVERIFY(apart > 3);
    }

    void theProbesCloserShowsInTheDarkTheme() {
        const Scene scene = loadScene("pendulum").scene;
        ChartInput input{scene, {}, {}, {.theme = Theme::Dark, .editingAids = true}};
        input.view.additions.probe = QPointF(-2, -1);
        const Frame frame{{0, 0, 600, 400}, {"q", -3, 3}, {"p", -2, 2}};
        QImage image(600, 400, QImage::Format_RGB32);
        image.fill(input.style.paper());
        QPainter painter(&image);
        FramePainter inFrame(painter, frame, Medium::Screen);
        const ProbeCard card(input, 0, frame);
        card.paint(inFrame);
        QVERIFY(qGray(image.pixel(card.closer().center().toPoint())) > 120);
    }

    void anInsetHasTheMapAndTheLevels() {
        Scene scene = loadScene("pendulum-map").scene;
        scene.duration = 10;
        scene.view = R"({"layers": [], "region": [-3.5, 3.5, -3, 3], "map": "measured", "inset": [1.5, 3, -0.8, 0.8]})";
        Figure mapped = figureOf(scene);
        const Frame inset = mapped.parts().front().plot->placement().insets.front().value();
        const QImage image = imageOf(mapped);
        for (const QPointF point : {QPointF(1.7, 0), QPointF(2.2, 0.5), QPointF(2.7, -0.6)}) {
            // The two maps have different grids, so only their means over a patch can agree.
            const Region patch{point.x() - 0.15, point.x() + 0.15, point.y() - 0.15, point.y() + 0.15};
            const auto meanIn = [&](const Frame& frame) {
                const double scale = mapped.settings().scale();
                const QRect pixels = QTransform::fromScale(scale, scale).mapRect(frame.toPixels(patch)).toRect();
                return image.copy(pixels)
                    .scaled(1, 1, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                    .pixelColor(0, 0);
            };
            QVERIFY(meanIn(inset).hsvSaturation() > 40);
            QVERIFY(std::abs(qGray(meanIn(inset).rgb()) - qGray(meanIn(mapped.parts().front().frames.front()).rgb())) <
                    8);
        }

        Chart chart{panels(1)};
        chart.scenery.panels.front().inset = Region{1, 2, 0, 1};
        chart.scenery.panels.front().contours = {
            {std::make_shared<Polylines>(Polylines{{{-3, 0.5}, {3, 0.5}}}), {red, 4}}};
        Page page(chart);
        const QPoint middle = page.plot.placement().insets.front().value().rect.center().toPoint();
        QCOMPARE(page.shown().pixelColor(middle), red);
        QCOMPARE(page.printed().pixelColor(middle), red);
    }

    void aVectorCurveIsRightToADotAt1200Dpi() {
        constexpr std::size_t count = 6000;
        const auto heightAt = [](double x) { return 0.02 * std::sin(150 * x); };
        const auto pointAt = [=](std::size_t step) {
            const double x = -2.9 + 5.8 * double(step) / count;
            return QPointF(x, heightAt(x));
        };
        Page page({panels(1), {joinedTrace(0, count, pointAt, {red})}});
        const Frame& frame = page.frames.front();
        const std::vector<QPolygonF> lines = redLinesIn(page.svg());
        QVERIFY(!lines.empty());
        // A plot unit of this page is a point.
        constexpr double dot = 72.0 / 1200;
        QPointF end = lines.front().front();
        for (const QPolygonF& line : lines) {
            QCOMPARE(line.front(), std::exchange(end, line.back()));
            for (qsizetype i = 1; i < line.size(); ++i) {
                const QPointF middle = (line[i - 1] + line[i]) / 2;
                const double x = frame.toData(middle).x();
                const QPointF along = line[i] - line[i - 1];
                const double off = frame.toPixel({x, heightAt(x)}).y() - middle.y();
                QVERIFY(std::abs(off * along.x()) / std::hypot(along.x(), along.y()) < dot);
            }
        }
    }

    void aLongZigzagKeepsItsOutlineInASmallFile() {
        constexpr std::size_t count = 1'000'000;
        const auto pointAt = [](std::size_t step) {
            return QPointF(-2.9 + 0.5 * double(step) / count, step % 2 == 0 ? 0.01 : -0.01);
        };
        Page page({panels(1), {joinedTrace(0, count, pointAt, {red})}});
        QPolygonF all;
        for (const QPolygonF& line : redLinesIn(page.svg()))
            all << line;
        QVERIFY(all.size() < 15'000);
        CHECK_NEAR(all.boundingRect().height(), page.frames.front().toPixels({0, 1, -0.01, 0.01}).height(), 0.01);
    }
};

QTEST_MAIN(FigureContentTest)
#include "figure_content_test.moc"
