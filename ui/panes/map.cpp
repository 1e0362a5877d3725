#include "core/scene/limits.h"
#include "core/tables/csv.h"
#include "ui/charts/map_layer.h"
#include "ui/charts/method_labels.h"
#include "ui/charts/variable_axes.h"
#include "ui/edits/mesh_times.h"
#include "ui/panes/pane.h"
#include "ui/studies/missing_map.h"

namespace parasol {
namespace {

/// How far the axis reaches about a value of zero: 2, or as far as the orbit goes if its units are far from 1.
double sizeAboutZero(const Scene& scene, const Extents::OfOrbit* extents, const std::string& name) {
    constexpr double usual = 2;
    const std::vector<std::string> names = variableNames(scene.system);
    const auto variable = std::size_t(std::ranges::find(names, name) - names.begin());
    if (!extents || extents->variables.size() != names.size() || variable == names.size())
        return usual;
    const Range& range = extents->variables[variable];
    const double size = std::max(-range.least, range.most);
    return size > 0 && !isOrdinarySize(size) ? size : usual;
}

/// A range about a quantity's present value, which stays the same under small changes of that value.
std::pair<double, double> usualRange(const Scene& scene, const Extents::OfOrbit* extents, const std::string& name) {
    const auto roundedUp = [](double size) { return std::exp2(std::ceil(std::log2(std::clamp(size, 1e-100, 1e100)))); };
    if (name == "h")
        return {roundedUp(finestStep(scene)) / 8, roundedUp(coarsestStep(scene)) * 1.25};
    if (isBlendAxis(scene.system, name))
        return {0, 1};
    const double value = axisValue(scene, name);
    const double size = roundedUp(value == 0 ? sizeAboutZero(scene, extents, name) : 1.05 * std::abs(value));
    return {value > 0 ? 0 : -size, value < 0 ? 0 : size};
}

/// Moves a range into that of θ, and keeps its width as far as there is room.
void keepWithinBlends(double& from, double& to) {
    if (from >= 0 && to <= 1)
        return;
    const double width = std::clamp(to - from, 1e-6, 1.0);
    from = std::clamp(from, 0.0, 1 - width);
    to = std::min(from + width, 1.0);
}

/// The map pane with its axes and region chosen where the view leaves them open. The extents may be null.
MapPaneView resolvedMapPane(const Scene& scene, const View& view, const Extents* extents) {
    MapPaneView map = view.mapPane;
    const std::vector<std::string> names = mapAxisNames(scene.system);
    if (map.x.empty())
        map.x = names.front() != map.y ? names.front() : names.back();
    if (map.y.empty() || map.y == map.x)
        map.y = names.back() != map.x ? names.back() : names.front();
    const std::size_t orbit = selectedOrbit(scene, view);
    const Extents::OfOrbit* own = extents && orbit < extents->orbits.size() ? &extents->orbits[orbit] : nullptr;
    const Scene mapped = withSelectedFirst(scene, view);
    const auto [left, right] = usualRange(mapped, own, map.x);
    const auto [bottom, top] = usualRange(mapped, own, map.y);
    Region& region = map.region ? *map.region : map.region.emplace(Region{left, right, bottom, top});
    const auto takeChoices = [&view](std::size_t axis, double& from, double& to) {
        std::tie(from, to) = valueFor(view.ranges, "map", axis).value_or(Interval(from, to));
        if (valueFor(view.additions.scales, "map", axis) == Scale::Log && from <= 0 && to > 0)
            from = to / 1000;
    };
    takeChoices(0, region.left, region.right);
    takeChoices(1, region.bottom, region.top);
    // Towards h = 0 the number of steps has no bound.
    const auto keepPositive = [&](double& from, double& to) {
        to = std::max(to, 100 * scene.duration / limits::steps);
        from = std::max(from, to / 50);
    };
    if (map.x == "h")
        keepPositive(region.left, region.right);
    if (map.y == "h")
        keepPositive(region.bottom, region.top);
    if (isBlendAxis(scene.system, map.x))
        keepWithinBlends(region.left, region.right);
    if (isBlendAxis(scene.system, map.y))
        keepWithinBlends(region.bottom, region.top);
    return map;
}

JobFor<MapImage> paneMapJob(const StudyInput& input) {
    const MapPaneView map = resolvedMapPane(input.scene, input.view, input.results.extents());
    const std::optional<Viewport>& pane = input.display.pane;
    // The old map stays until the pane has laid out its new region.
    if (!pane || pane->region != map.region || map.x == map.y)
        return KeepLastJob();
    return mapImageJob(mapJobFor(input.scene, input.view, map.kind, map.x, map.y, pane->region, pane->pixels),
                       input.display);
}

const StudyOf<MapImage> paneMapStudy(paneMapJob, mapStudyOptions());

Axis axisFor(const Scene& scene, const View& view, const std::string& name, double from, double to) {
    return isBlendAxis(scene.system, name) ? Axis{"θ", from, to} : variableAxis(scene, view, name, from, to);
}

Chart mapChart(const SharedInput& input) {
    const PlotStyle& style = input->style;
    const Scene& scene = input->scene;
    const MapPaneView pane = resolvedMapPane(scene, input->view, input->results.extents());
    Chart chart{.scenery = {.style = style, .legendPlace = LegendPlace::Beside}, .data = input};
    chart.scenery.panels =
        methodPanels(scene, axisFor(scene, input->view, pane.x, pane.region->left, pane.region->right),
                     axisFor(scene, input->view, pane.y, pane.region->bottom, pane.region->top));
    const Mark here{Shape::Circle, 5, style.ink(), style.paper()};
    const Mark pinned{Shape::Triangle, 5, style.ink(), style.paper()};
    const Scene* pinnedScene = comparablePinnedScene(scene, input->view);
    if (pinnedScene && mapAxisNames(pinnedScene->system) != mapAxisNames(scene.system))
        pinnedScene = nullptr;
    if (style.editingAids)
        chart.scenery.legend.push_back({"this scene", {}, here});
    if (pinnedScene)
        chart.scenery.legend.push_back(pinnedEntry(*input, {"pinned", {}, pinned}));
    addMap(chart.scenery, scene, input->results.of(paneMapStudy).get(), pane.kind, pane.x, pane.y);
    // Here the map is all that a panel has, so one without it must say why.
    const std::vector<Method> methods = methodsOf(scene);
    for (std::size_t i = 0; i < methods.size(); ++i) {
        if (lacksBlendAxis(scene.system, methods[i], pane.x, pane.y))
            chart.scenery.panels[i].remark = "No map: this method has no θ";
        else if (!whyNoMap(methods[i], pane.kind).empty())
            remarkOnLack(chart.scenery.panels[i], methods[i],
                         pane.kind == MapKind::Local ? "local rate" : "predicted growth");
    }

    if (!hasBodies(scene) && scene.orbits.size() > 1)
        chart.scenery.legend.insert(chart.scenery.legend.begin(),
                                    keyed("orbit", {QString("orbit %1").arg(input->view.selected + 1)}));
    const Scene mapped = withSelectedFirst(mathematicsOf(scene), input->view);
    const Scene pinnedMapped = pinnedScene ? withSelectedFirst(*pinnedScene, input->view) : Scene();
    chart.overlay = [=, &scene, &style](FramePainter& inFrame, std::size_t panel, std::optional<double>) {
        const auto markPlace = [&](const Scene& shown, std::size_t method, const Mark& mark) {
            if (!lacksBlendAxis(shown.system, methodsOf(shown).at(method), pane.x, pane.y))
                inFrame.mark(
                    inFrame.frame().toPixel({axisValue(shown, pane.x, method), axisValue(shown, pane.y, method)}),
                    mark);
        };
        if (pinnedScene)
            markPlace(pinnedMapped, counterpartIn(*pinnedScene, scene, panel), pinned);
        if (style.editingAids)
            markPlace(mapped, panel, here);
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
        if (std::string why = whyNoMapOver(job.scene.system, methods[i], job.kind, job.x, job.y); why.empty())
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
                [](const Scene&, const View&) {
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
            [](const Scene& scene, const View&) { return listOf(allMapAxisNames(scene.system)); },
            current,
            choose,
            caption};
}

void takePoint(Scene& scene, View& view, const Results& results, const PanePoint& point) {
    view.mapPane = resolvedMapPane(scene, view, results.extents());
    if (!lacksBlendAxis(scene.system, methodsOf(scene).at(point.panel), view.mapPane.x, view.mapPane.y))
        takeMapPoint(scene, view, view.mapPane.x, view.mapPane.y, point.rounded, point.panel);
}

void showRegion(const Scene& scene, View& view, const Results& results, const Region& region) {
    view.mapPane = resolvedMapPane(scene, view, results.extents());
    view.mapPane.region = region;
}

QString describe(const ChartInput& input, const PanePoint& point) {
    const auto& map = input.results.of(paneMapStudy);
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
            .needs = {.viewport = true, .studies = {&paneMapStudy}},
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
