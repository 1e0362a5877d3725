#include "ui/charts/map_layer.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

Chart mapChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const MapPaneView pane = resolvedMapPane(input->scene, input->view, input->results.extents.get());
    const std::vector<Method> methods = methodsOf(input->scene);
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    for (const Method& method : methods)
        chart.scenery.panels.push_back({methodLabel(method),
                                        {QString::fromStdString(pane.x), pane.region->left, pane.region->right},
                                        {QString::fromStdString(pane.y), pane.region->bottom, pane.region->top}});
    const Mark here{Shape::Circle, 5, style.ink(), style.paper()};
    chart.scenery.legend.push_back({"this scene", {}, here});
    const MapImage* map = addMap(chart.scenery, methods, input->results.paneMap.get(), pane.kind, pane.x, pane.y);
    const QPointF point(axisValue(input->scene, pane.x), axisValue(input->scene, pane.y));
    chart.overlay = [=](FramePainter& inFrame, std::size_t panel, std::optional<double>) {
        inFrame.mark(inFrame.frame().toPixel(point), here);
        paintMapRemark(inFrame, map, methods[panel], style);
    };
    return chart;
}

/// A map for each method, on a grid that includes both ends of the ranges.
std::vector<StabilityMap> paneMapsOnGrid(const Scene& scene, const View& view, QSize points, const Control& control) {
    // Only ranges that the view leaves open can depend on the orbits.
    const Extents extents =
        view.mapPane.region ? Extents() : extentsOf(simulate(scene, partsFor(scene, view, {}), control));
    const MapPaneView pane = resolvedMapPane(scene, view, &extents);
    const MapJob job = mapJobFor(scene, view, pane.kind, pane.x, pane.y, *pane.region, points);
    const MapAxis x{job.x, job.region.left, job.region.right, points.width()};
    const MapAxis y{job.y, job.region.bottom, job.region.top, points.height()};
    std::vector<StabilityMap> maps;
    for (const Method& method : methodsOf(scene))
        maps.push_back(computeMap(job.scene, requestFor(job, method, x, y), control));
    return maps;
}

/// The columns of `parasol map`. Several maps follow each other, and a last column names their method.
void writeMaps(const std::vector<StabilityMap>& maps, const TextSink& sink) {
    if (maps.size() == 1)
        return writeCsv(maps.front(), sink);
    for (const StabilityMap& map : maps) {
        bool inHeader = true;
        writeCsv(map, [&](std::string_view piece) {
            std::string widened;
            for (const char character : piece) {
                const bool wanted = !inHeader || &map == &maps.front();
                if (wanted && character == '\n')
                    widened.append(",").append(inHeader ? "rule" : methodOf(map.request).name);
                if (wanted)
                    widened += character;
                inHeader = inHeader && character != '\n';
            }
            return sink(widened);
        });
    }
}

Table mapTable(const TableRequest& request) {
    return {[maps = paneMapsOnGrid(request.scene, request.view, request.grid(), request.control)](
                const TextSink& sink) { writeMaps(maps, sink); }};
}

PaneOption kindOption() {
    return {.name = "map kind",
            .tooltip = "What the map shows. A click on it takes that point into the scene.\nThe predicted factor and "
                       "the measured size are norms over all variables, so they depend on the variables' units.",
            .items =
                [](const Scene&) {
                    return QStringList{"Local rate", "Predicted growth", "Measured parasite"};
                },
            .current = [](const Scene&, const View& view) { return int(view.mapPane.kind); },
            .choose = [](const Scene&, View& view, int index) { view.mapPane.kind = MapKind(index); }};
}

PaneOption axisOption(const char* name, std::string MapPaneView::*own, std::string MapPaneView::*other,
                      const QString& caption) {
    const auto current = [own](const Scene& scene, const View& view) {
        const std::vector<std::string> names = mapAxisNames(scene.system);
        return int(std::ranges::find(names, resolvedMapPane(scene, view, nullptr).*own) - names.begin());
    };
    const auto choose = [own, other](const Scene& scene, View& view, int index) {
        MapPaneView& map = view.mapPane = resolvedMapPane(scene, view, nullptr);
        const std::string before = std::exchange(map.*own, mapAxisNames(scene.system).at(index));
        if (map.*other == map.*own)
            map.*other = before;
        map.region.reset();
    };
    return {name,
            "The two axes of the map, across and up: a variable of the first orbit, a parameter or h.",
            [](const Scene& scene) { return listOf(mapAxisNames(scene.system)); },
            current,
            choose,
            caption};
}

void takePoint(Scene& scene, View& view, const Results& results, const PanePoint& point) {
    view.mapPane = resolvedMapPane(scene, view, results.extents.get());
    takeMapPoint(scene, view, view.mapPane.x, view.mapPane.y, point.rounded);
}

void showRegion(const Scene& scene, View& view, const Results& results, const Region& region) {
    view.mapPane = resolvedMapPane(scene, view, results.extents.get());
    view.mapPane.region = region;
}

QString describe(const ChartInput& input, const PanePoint& point) {
    const auto& map = input.results.paneMap;
    if (!map)
        return {};
    return QString("%1\n%2 = %3, %4 = %5")
        .arg(map->describe(methodsOf(input.scene).at(point.panel), point.exact), point.frame.x.label,
             numberLabel(point.rounded.x(), 12), point.frame.y.label, numberLabel(point.rounded.y(), 12));
}

} // namespace

Pane mapPane() {
    return {.name = {"map"},
            .title = "Map",
            .tooltip = "Where parasites grow, over any two of the variables, the parameters and h",
            .needs = {.map = true},
            .chart = mapChart,
            .table = mapTable,
            .tableRows = "A row for each rule and point of a 256 × 256 grid.",
            .options = {kindOption(), axisOption("map x", &MapPaneView::x, &MapPaneView::y, "over"),
                        axisOption("map y", &MapPaneView::y, &MapPaneView::x, {})},
            .takePoint = takePoint,
            .showRegion = showRegion,
            .describe = describe};
}

} // namespace parasol
