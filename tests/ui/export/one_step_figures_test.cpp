#include "tests/app/exporter.h"
#include "ui/charts/plane_chart.h"
#include "ui/export/figure.h"
#include "ui/panes/pane.h"

using namespace parasol;
using namespace parasol::test;

namespace {

Scene pendulumUnder(const std::string& methods, const std::string& more = {}) {
    const std::string first = R"({"format": 3, "system": {"kind": "pendulum"}, "orbits": [[1.5, 0]], "h": 0.5, )";
    return readScene(first + R"("duration": 6, "methods": [)" + methods + "]" + more + "}").scene;
}

Figure figureOf(const Scene& scene, FigureSettings::Content content = FigureSettings::Content::PlaneAndPane) {
    return {scene, readView(scene.view), {.content = content, .pixels = {900, 600}, .fontPoints = {}, .style = {}}, {}};
}

/// As the window has it, with its remarks.
SharedInput inWindow(const Scene& scene) {
    const Figure figure = figureOf(scene);
    return std::make_shared<const ChartInput>(
        ChartInput{scene, figure.input().view, figure.input().results, {.editingAids = true}});
}

QStringList legendOf(const Chart& chart) {
    QStringList texts;
    for (const LegendEntry& entry : chart.scenery.legend)
        texts << entry.text;
    return texts;
}

QColor colourAt(Figure& figure, std::size_t panel, QPointF point) {
    QImage image(figure.settings().pixels, QImage::Format_RGB32);
    figure.paint(image);
    return image.pixelColor(
        (figure.parts().front().frames.at(panel).toPixel(point) * figure.settings().scale()).toPoint());
}

constexpr auto blobView = R"(, "view": {"layers": [], "blob": {"centre": [0, 1], "radii": [0.2, 0.2]}})";

} // namespace

class OneStepFiguresTest : public QObject, Exporter {
    Q_OBJECT

private slots:
    void onlyATwoStepMethodHasHollowMarks() {
        const Scene scene =
            pendulumUnder(R"({"rule": "midpoint"}, {"rule": "rk4"}, {"rule": "midpoint", "variant": "projected"})",
                          R"(, "view": {"layers": ["bullets"], "marker-size": 3})");
        Figure figure = figureOf(scene, FigureSettings::Content::Plane);
        for (std::size_t panel = 0; panel < 3; ++panel) {
            const std::span<const double> odd = figure.input().run(panel)->orbits.front().discrete.at(3);
            QCOMPARE(colourAt(figure, panel, {odd[0], odd[1]}),
                     panel == 0 ? PlotStyle().paper() : PlotStyle().colour(0));
        }
    }

    void thePlaneSaysNothingOfParasitesOverAOneStepMethod() {
        const Chart chart = planeChart(inWindow(pendulumUnder(
            R"({"rule": "rk4"}, {"rule": "verlet"})",
            R"(, "order": 3, "view": {"pane": "energy", "layers": ["modified", "bullets", "prediction", "ellipse", "rate-colours"]})")));
        QCOMPARE(legendOf(chart),
                 (QStringList{"h = 0.5", "modified, order 3", "step", "a one-step method has no parasite to show"}));
        QVERIFY(chart.scenery.colourBars.empty());
        for (const Panel& panel : chart.scenery.panels)
            QCOMPARE(panel.remark, "");
        const Chart parasites =
            paneChart(inWindow(pendulumUnder(R"({"rule": "rk4"})", R"(, "view": {"pane": "parasites"})")));
        QCOMPARE(parasites.scenery.panels.front().remark, "No parasite: a one-step method");
    }

    void theModifiedEnergyIsShownJustWhereThereIsOne() {
        Scene scene = pendulumUnder(R"({"rule": "rk4"}, {"rule": "gauss4"})", R"(, "view": {"pane": "energy"})");
        const Chart linear = paneChart(inWindow(scene));
        QCOMPARE(linear.scenery.panels[0].remark, "No modified energy");
        QCOMPARE(linear.scenery.panels[1].remark, "");
        QCOMPARE(std::ranges::count(linear.traces, 1U, &Trace::panel), 2);
        QVERIFY(legendOf(linear).contains("modified energy"));

        scene.system = custom({"q", "p"}, {"p + p^3/10", "0"}, "p^2/2 - cos(q)");
        const Chart curved = paneChart(inWindow(scene));
        CHECK_CONTAINS(curved.scenery.panels[1].explanation, "only where α is linear");
        QCOMPARE(legendOf(curved), QStringList{"H"});
    }

    void everyPlotAgainstTimeCanShareItsAxes() {
        for (const Pane* pane : plotPanes()) {
            if (!pane->againstTime)
                continue;
            Scene scene = pendulumUnder(
                R"({"rule": "heun", "label": "$E_2$"}, {"rule": "verlet"}, {"rule": "trapezoidal"})", blobView);
            View view = readView(scene.view);
            view.pane = pane->name;
            view.additions.sharedAxes = true;
            scene.view = writeView(view, scene.view);
            const Chart chart = paneChart(inWindow(scene));
            QCOMPARE(std::ranges::count(chart.scenery.panels, false, &Panel::isOptional), 1);
            const QString note = pane->name.text == "parasites" ? " (no parasite)" : "";
            QCOMPARE(legendOf(chart).mid(0, 3), (QStringList{"$E_2$" + note, "Verlet" + note, "trapezoidal"}));
            for (std::size_t method = 0; method < 3; ++method) {
                const auto isItsLine = [method](const Trace& trace) {
                    return trace.panel == 0 && trace.line && trace.line->colour == PlotStyle().colour(method) &&
                           trace.endStep > trace.firstStep + 1;
                };
                QVERIFY2(std::ranges::any_of(chart.traces, isItsLine), qPrintable(pane->title));
            }
        }
    }

    void aStillShowsSeveralImagesWhicheverVariableIsAcross() {
        // On the oscillator, seven steps of nearly an eighth of a turn leave the images clear of each other.
        Scene scene = pendulumUnder(R"({"rule": "gauss6"})", blobView);
        scene.system = custom({"q", "p"}, {"p/2", "-q/2"}, "(p^2 + q^2)/2");
        scene.orbits.clear();
        scene.h = 0.75;
        scene.duration = 7 * scene.h;
        for (const bool swapped : {false, true}) {
            View view = readView(scene.view);
            if (swapped)
                std::swap(view.xVariable, view.yVariable);
            scene.view = writeView(view, scene.view);
            Figure figure = figureOf(scene, FigureSettings::Content::Plane);
            for (int half = 2; half <= 14; ++half) {
                const QPointF place(std::sin(half * scene.h / 2), std::cos(half * scene.h / 2));
                QCOMPARE(colourAt(figure, 0, swapped ? place.transposed() : place).hsvSaturation() > 30, half % 2 == 0);
            }
        }
    }

    void theBlobGoesIntoEveryFormat() {
        const Scene scene = pendulumUnder(R"({"rule": "explicit-euler"}, {"rule": "verlet"})");
        const QString options = "--blob 0,1,0.2 --plot plane+area --shared-axes --size 640x480 --frames 3 --out a.";
        for (const char* ending : {"png", "pdf", "svg", "gif", "csv"})
            QVERIFY(exports(options + ending, scene));
        const Additions saved = readView(loadScene(shell.path("a.png")).scene.view).additions;
        QVERIFY(saved.sharedAxes && saved.blob == (Blob{{0, 1}, {0.2, 0.2}}));
        CHECK_CONTAINS(QString(contentsOf(shell.path("a.svg"))), "area ×1.0000");

        Scene centred = scene;
        centred.orbits = {{0, 1}};
        QCOMPARE(contentsOf(shell.path("a.csv")),
                 shell("parasol area - --radius 0.2", QByteArray::fromStdString(writeScene(centred))).out);
    }

    void aMissingOrBadBlobGetsAMessage() {
        for (const auto& [arguments, message] :
             {std::pair("pendulum --plot area --out a.png", "--blob X,Y,RADIUS"),
              std::pair("pendulum --plot plane+area --out a.csv", "Drop a Blob"),
              std::pair("leapfrog --plot area --out a.png", "two variables"),
              std::pair("leapfrog --blob 0,0,1 --out a.png", "two variables"),
              std::pair("pendulum --blob 0,0 --out a.png", "a centre and one or two radii"),
              std::pair("pendulum --blob 0,0,-1 --out a.png", "must be positive")}) {
            const Finished finished = shell(QString("parasol export ") + arguments);
            CHECK_EXIT(finished, 2);
            CHECK_CONTAINS(finished.err, message);
        }
    }
};

QTEST_MAIN(OneStepFiguresTest)
#include "one_step_figures_test.moc"
