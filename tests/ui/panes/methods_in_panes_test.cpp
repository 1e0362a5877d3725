#include "tests/support/checks.h"
#include "ui/export/figure.h"
#include "ui/panes/pane.h"

using namespace parasol;
using namespace parasol::test;

class MethodsInPanesTest : public QObject {
    Q_OBJECT

private slots:
    void everyPlotAndTableHasEachOfThreeMethods() {
        Scene scene{.system = vortexSystem({1, 2}), .orbits = {{1, 0, -0.5, 0}}, .h = 0.35, .duration = 4};
        setMethods(scene, {thirds(), Rule::Trapezoidal, simpson()});
        FigureSettings settings;
        settings.content = FigureSettings::Content::PlaneAndPane;
        settings.pixels = {600, 400};
        for (const Pane* pane : plotPanes()) {
            View view;
            view.pane = pane->name;
            // Vortices have no blob, so blob_tool_test has the methods in the plot of its area.
            if (!missingFrom(*pane, scene, view).empty())
                continue;
            const Figure figure(scene, view, settings, {});
            QCOMPARE(figure.parts().front().frames.size(), 3U);
            const Chart chart = paneChart(std::make_shared<const ChartInput>(figure.input()));
            // The cost has one panel for all methods, and names them in its legend.
            const std::size_t last = pane->name.text == "cost" ? 0 : 2;
            QCOMPARE(pane->name.text == "cost" ? chart.scenery.legend.at(2).text : chart.scenery.panels.at(2).title,
                     "Simpson");
            const bool drawn =
                chart.scenery.panels.at(last).raster || std::ranges::count(chart.traces, last, &Trace::panel) > 0;
            QVERIFY2(drawn, qPrintable(pane->title));

            std::string table;
            pane->table({scene, view, [] { return QSize(2, 2); }, {}}).write([&](std::string_view piece) {
                table += piece;
                return true;
            });
            for (const Method& method : methodsOf(scene))
                CHECK_CONTAINS(table, method.name);
        }
    }
};

QTEST_MAIN(MethodsInPanesTest)
#include "methods_in_panes_test.moc"
