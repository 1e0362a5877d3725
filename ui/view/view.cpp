#include "ui/view/view.h"

#include "core/scene/scene_file.h"
#include "core/systems/kind.h"
#include "ui/view/view_json.h"

namespace parasol {
namespace {

Json objectFrom(const std::string& text) {
    Json json = text.empty() ? Json() : readJson(text);
    return json.is_object() ? json : Json::object();
}

Json jsonOfView(const View& view) {
    Json layers = Json::array();
    for (const Layer layer : view.layers)
        layers.push_back(layerNames().at(int(layer)).toStdString());
    const MapPaneView& map = view.mapPane;
    Json all{{"layers", layers},
             {"region", jsonOf(view.region)},
             {"x", view.xVariable},
             {"y", view.yVariable},
             {"magnification", view.magnification},
             {"wrap", view.wrapAngle},
             {"snap", view.snap},
             {"mirror", view.mirror},
             {"selected", view.selected},
             {"also-selected", view.alsoSelected.empty() ? Json() : Json(view.alsoSelected)},
             {"colours", view.colours.empty() ? Json() : Json(view.colours)},
             {"map", view.map ? Json(nameOf(*view.map)) : Json()},
             {"ghost", view.pinned ? objectFrom(writeScene(*view.pinned)) : Json()},
             {"pane", view.pane.text},
             {"series", view.seriesVariable},
             {"time-range", jsonOf(view.timeRange)},
             {"map-pane", {{"kind", nameOf(map.kind)}, {"x", map.x}, {"y", map.y}, {"region", jsonOf(map.region)}}},
             {"time", view.time ? Json(*view.time) : Json()},
             {"speed", view.speed},
             {"loop", view.loop},
             {"trail", view.trail}};
    all.update(jsonOfAdditions(view));
    return all;
}

} // namespace

QStringList layerNames() {
    return {"exact",       "modified",     "bullets", "segments",   "prediction",   "envelope",  "levels",
            "streamlines", "rate-colours", "ellipse", "equilibria", "separatrices", "directions"};
}

QStringList mapNames() {
    QStringList names;
    for (const MapKind kind : {MapKind::Local, MapKind::Predicted, MapKind::Measured})
        names << QString::fromUtf8(nameOf(kind));
    return names;
}

Colours coloursFor(Colours colours, std::size_t points) {
    colours.resize(std::min(colours.size(), points));
    const std::set<std::size_t> taken(colours.begin(), colours.end());
    for (std::size_t colour = 0; colours.size() < points; ++colour)
        if (!taken.contains(colour))
            colours.push_back(colour);
    return colours;
}

bool isDrawable(double from, double to) {
    const double size = std::max(std::abs(from), std::abs(to));
    return size < 1e152 && to - from > std::max(1e-12 * size, 1e-150);
}

View readView(const std::string& json, QStringList* warnings) {
    const Json object = objectFrom(json);
    const ViewReader read(object, warnings);
    View view;
    if (read.accepts("layers", read["layers"].is_array(), "a list of names")) {
        view.layers.clear();
        for (const Json& name : read["layers"])
            if (const auto index = layerNames().indexOf(textIn(name));
                read.accepts("layers", index >= 0, "among " + layerNames().join(", ")))
                view.layers.insert(Layer(index));
    }
    view.region = read.region();
    view.colours = read.indices("colours");
    for (const std::size_t point : read.indices("also-selected"))
        view.alsoSelected.insert(point);
    read.number("x", view.xVariable, 0, 1000);
    read.number("y", view.yVariable, 0, 1000);
    read.number("magnification", view.magnification, 1, 1000);
    read.flag("wrap", view.wrapAngle);
    read.flag("snap", view.snap);
    read.flag("mirror", view.mirror);
    read.number("selected", view.selected, 0, 10000);
    view.map = read.choice<MapKind>("map", mapNames());
    try {
        if (read.accepts("ghost", read["ghost"].is_object(), "a scene"))
            view.pinned = readScene(jsonText(read["ghost"], JsonLayout::OneLine)).scene;
    } catch (const InputError& error) {
        read.accepts("ghost", false, QString("a valid scene (%1)").arg(error.what()));
    }
    if (read.accepts("pane", read["pane"].is_string(), "the name of a pane"))
        view.pane = {textIn(read["pane"]).toLower().toStdString()};
    read.number("series", view.seriesVariable, 0, 10000);
    view.timeRange = read.interval("time-range");
    const ViewReader readMap(read["map-pane"], warnings);
    view.mapPane = {readMap.choice<MapKind>("kind", mapNames()).value_or(view.mapPane.kind),
                    textIn(readMap["x"]).toStdString(), textIn(readMap["y"], "h").toStdString(), readMap.region()};
    read.number("time", view.time, 0, 1e300);
    read.number("speed", view.speed, 0.01, 100);
    read.flag("loop", view.loop);
    read.number("trail", view.trail, 0, 1e7);
    readAdditions(read, view);
    return view;
}

std::string writeView(const View& view, const std::string& previous) {
    // Only what has changed is written, so all else stays as the file had it.
    const Json before = jsonOfView(readView(previous));
    const Json now = jsonOfView(view);
    if (now == before)
        return previous;
    Json object = objectFrom(previous);
    for (auto item = now.begin(); item != now.end(); ++item) {
        if (item.value() == before[item.key()])
            continue;
        if (item.value().is_null())
            object.erase(item.key());
        else
            object[item.key()] = item.value();
    }
    return jsonText(object, JsonLayout::OneLine);
}

View fittedTo(View view, const Scene& scene) {
    const std::size_t variables = variableNames(scene.system).size();
    const bool bodies = kindOf(scene.system).bodies.has_value();
    if (bodies || std::max(view.xVariable, view.yVariable) >= variables || view.xVariable == view.yVariable) {
        view.xVariable = 0;
        view.yVariable = 1;
    }
    const std::size_t points = bodies ? variables / 2 : scene.orbits.size();
    view.selected = std::min(view.selected, std::max<std::size_t>(points, 1) - 1);
    std::erase_if(view.alsoSelected, [&](std::size_t point) { return point >= points || point == view.selected; });
    if (!view.colours.empty())
        view.colours = coloursFor(std::move(view.colours), points);
    if (view.colours == coloursFor({}, view.colours.size()))
        view.colours.clear();
    view.seriesVariable = view.seriesVariable < variables ? view.seriesVariable : 0;
    view.wrapAngle = view.wrapAngle && !bodies;
    view.mirror = view.mirror && bodies;
    if (!bodies)
        view.additions.frame = FrameKind::Fixed;
    if (!kindOf(scene.system).inducedFlow)
        view.additions.tracers.clear();
    const std::vector<std::string> axes = allMapAxisNames(scene.system);
    const auto gone = [&](const std::string& name) { return !name.empty() && std::ranges::count(axes, name) == 0; };
    if (gone(view.mapPane.x) || gone(view.mapPane.y))
        view.mapPane = {view.mapPane.kind, "", "h", {}};
    return view;
}

} // namespace parasol
