#include "core/tables/csv.h"
#include "ui/charts/map_layer.h"
#include "ui/charts/method_labels.h"
#include "ui/charts/variable_axes.h"
#include "ui/panes/pane.h"

namespace parasol {
namespace {

Axis axisFor(const Scene& scene, const View& view, const std::string& name, double from, double to) {
    return isBlendAxis(scene.system, name) ? Axis{"θ", from, to} : variableAxis(scene, view, name, from, to);
}

Chart mapChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const Scene& scene = input->scene;
    const MapPaneView pane = resolvedMapPane(scene, input->view, input->results.extents.get());
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    chart.scenery.panels =
        methodPanels(scene, axisFor(scene, input->view, pane.x, pane.region->left, pane.region->right),
                     axisFor(scene, input->view, pane.y, pane.region->bottom, pane.region->top));
    const Mark here{Shape::Circle, 5, style.ink(), style.paper()};
    const Mark pinned{Shape::Triangle, 5, style.ink(), style.paper()};
    const Scene* ghost = comparableGhost(scene, input->view);
    if (ghost && mapAxisNames(ghost->system) != mapAxisNames(scene.system))
        ghost = nullptr;
    if (style.editingAids)
        chart.scenery.legend.push_back({"this scene", {}, here});
    if (ghost)
        chart.scenery.legend.push_back(pinnedEntry(*input, {"pinned", {}, pinned}));
    addMap(chart.scenery, scene, input->results.paneMap.get(), pane.kind, pane.x, pane.y);

    if (!hasBodies(scene) && scene.orbits.size() > 1)
        chart.scenery.legend.insert(chart.scenery.legend.begin(),
                                    keyed("orbit", {QString("orbit %1").arg(input->view.selected + 1)}));
    const Scene mapped = withSelectedFirst(mathematicsOf(scene), input->view);
    const Scene pinnedMapped = ghost ? withSelectedFirst(*ghost, input->view) : Scene();
    chart.overlay = [=, &scene, &style](FramePainter& inFrame, std::size_t panel, std::optional<double>) {
        const auto pixelOf = [&](const Scene& shown, std::size_t method) {
            return inFrame.frame().toPixel({axisValue(shown, pane.x, method), axisValue(shown, pane.y, method)});
        };
        if (ghost)
            inFrame.mark(pixelOf(pinnedMapped, counterpartIn(*ghost, scene, panel)), pinned);
        if (style.editingAids)
            inFrame.mark(pixelOf(mapped, panel), here);
    };
    return chart;
}

/// The job of the pane's map, for a grid that includes both ends of the ranges.
MapJob jobForTable(const TableRequest& request) {
    const Scene& scene = request.scene;
    const View& view = request.view;
    const QSize points = request.grid();
    // Only ranges that the view leaves open can depend on the orbits.
    const Extents extents =
        view.mapPane.region ? Extents() : extentsOf(simulate(scene, partsFor(scene, view, {}), request.control));
    const MapPaneView pane = resolvedMapPane(scene, view, &extents);
    return mapJobFor(scene, view, pane.kind, pane.x, pane.y, *pane.region, points);
}

struct NamedMap {
    StabilityMap map;
    std::string cells; ///< End each of its rows.
};

/// The columns of `parasol map`, and then those that name the method. The maps follow each other.
void writeMaps(const std::vector<NamedMap>& maps, const std::string& columns, const TextSink& sink) {
    for (const NamedMap& named : maps) {
        bool inHeader = true;
        writeCsv(named.map, [&](std::string_view piece) {
            std::string widened;
            for (const char character : piece) {
                const bool wanted = !inHeader || &named == &maps.front();
                if (wanted && character == '\n')
                    widened.append(inHeader ? columns : named.cells);
                if (wanted)
                    widened += character;
                inHeader = inHeader && character != '\n';
            }
            return sink(widened);
        });
    }
}

Table mapTable(const TableRequest& request) {
    const MapJob job = jobForTable(request);
    const MapAxis x{job.x, job.region.left, job.region.right, job.pixels.width()};
    const MapAxis y{job.y, job.region.bottom, job.region.top, job.pixels.height()};
    const std::vector<Method> methods = methodsOf(request.scene);
    const auto naming = [&](const std::string& rule, const std::string& index) {
        return methods.size() == 1 ? "" : "," + rule + (request.scene.methods.empty() ? "" : "," + index);
    };
    std::vector<NamedMap> maps;
    std::vector<std::string> omissions;
    for (std::size_t i = 0; i < methods.size(); ++i)
        if (std::string why = whyNoMap(methods[i], job.kind); why.empty())
            maps.push_back({computeMap(job.scene, requestFor(job, methodsOf(job.scene).at(i), x, y), request.control),
                            naming(methods[i].name, std::to_string(i))});
        else
            omissions.push_back(std::move(why));
    if (maps.empty())
        throw InputError({"", omissions.front()});
    if (methods.size() > 1 && !request.scene.methods.empty()) {
        const ColumnNames axes({job.x, job.y}, {"method"});
        for (NamedMap& named : maps)
            std::tie(named.map.request.x.name, named.map.request.y.name) = std::tie(axes.names[0], axes.names[1]);
        omissions.insert(omissions.end(), axes.warnings.begin(), axes.warnings.end());
    }
    return {.write = [maps = std::move(maps),
                      columns = naming("rule", "method")](const TextSink& sink) { writeMaps(maps, columns, sink); },
            .omissions = omissions};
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
        const std::vector<std::string> names = allMapAxisNames(scene.system);
        return int(std::ranges::find(names, resolvedMapPane(scene, view, nullptr).*own) - names.begin());
    };
    const auto choose = [own, other](const Scene& scene, View& view, int index) {
        MapPaneView& map = view.mapPane = resolvedMapPane(scene, view, nullptr);
        const std::string before = std::exchange(map.*own, allMapAxisNames(scene.system).at(index));
        if (map.*other == map.*own)
            map.*other = before;
        map.region.reset();
        view.ranges.erase("map");
    };
    return {name,
            "The two axes of the map, across and up: a variable of the selected orbit, a parameter, h, or the "
            "blend θ from the midpoint rule at 0 to the trapezoidal rule at 1.",
            [](const Scene& scene) { return listOf(allMapAxisNames(scene.system)); },
            current,
            choose,
            caption};
}

void takePoint(Scene& scene, View& view, const Results& results, const PanePoint& point) {
    view.mapPane = resolvedMapPane(scene, view, results.extents.get());
    takeMapPoint(scene, view, view.mapPane.x, view.mapPane.y, point.rounded, point.panel);
}

void showRegion(const Scene& scene, View& view, const Results& results, const Region& region) {
    view.mapPane = resolvedMapPane(scene, view, results.extents.get());
    view.mapPane.region = region;
}

QString describe(const ChartInput& input, const PanePoint& point) {
    const auto& map = input.results.paneMap;
    const QString value = map ? map->describe(input.scene, point.panel, point.exact) : QString();
    if (value.isEmpty())
        return {};
    return QString("%1\n%2 = %3, %4 = %5")
        .arg(value, point.frame.x.label, numberLabel(point.rounded.x(), 12), point.frame.y.label,
             numberLabel(point.rounded.y(), 12));
}

} // namespace

Pane mapPane() {
    return {.name = {"map"},
            .title = "Map",
            .tooltip = "Where parasites grow, over any two of the variables, the parameters, h and the blend θ",
            .needs = {.map = true},
            .chart = mapChart,
            .table = mapTable,
            .tableRows = "A row for each method and point of a 256 × 256 grid.",
            .options = {kindOption(), axisOption("map x", &MapPaneView::x, &MapPaneView::y, "over"),
                        axisOption("map y", &MapPaneView::y, &MapPaneView::x, {})},
            .takePoint = takePoint,
            .showRegion = showRegion,
            .describe = describe};
}

} // namespace parasol
