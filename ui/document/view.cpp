#include "ui/document/view.h"

#include "core/scene/scene_file.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace parasol {
namespace {

QStringList layerNames() {
    return {"exact",    "modified", "bullets",     "segments",    "prediction",
            "envelope", "levels",   "streamlines", "rate-colours"};
}

QJsonObject objectFrom(const std::string& json) {
    return QJsonDocument::fromJson(QByteArray::fromStdString(json)).object();
}

std::string textOf(const QJsonObject& object) {
    return QJsonDocument(object).toJson(QJsonDocument::Compact).toStdString();
}

/// Each function leaves its target alone, with a warning, unless the key holds what it should.
class Reader {
public:
    Reader(QJsonObject object, QStringList* warnings) : object_(std::move(object)), warnings_(warnings) {}

    void flag(const char* key, bool& target) const {
        if (accepts(key, object_[key].isBool(), "true or false"))
            target = object_[key].toBool();
    }

    template <class Target>
    void number(const char* key, Target& target, double least, double most) const {
        const double value = object_[key].toDouble(least - 1);
        if (accepts(key, value >= least && value <= most, QString("a number from %1 to %2").arg(least).arg(most)))
            target = static_cast<Target>(value);
    }

    template <class Enum>
    std::optional<Enum> choice(const char* key, const QStringList& names) const {
        const auto index = names.indexOf(object_[key].toString().toLower());
        return accepts(key, index >= 0, "one of " + names.join(", ")) ? std::optional(Enum(index)) : std::nullopt;
    }

    std::optional<Region> region() const {
        const QJsonArray edges = object_["region"].toArray();
        const auto edge = [&](int i) { return edges.at(i).toDouble(NAN); };
        if (accepts("region", isDrawable(edge(0), edge(1)) && isDrawable(edge(2), edge(3)),
                    "[left, right, bottom, top]"))
            return Region{edge(0), edge(1), edge(2), edge(3)};
        return std::nullopt;
    }

    Colours colours() const {
        const QJsonArray list = object_["colours"].toArray();
        const bool right =
            object_["colours"].isArray() &&
            std::all_of(list.begin(), list.end(), [](const QJsonValue& item) { return item.toInt(-1) >= 0; });
        Colours colours;
        if (accepts("colours", right, "a list of whole numbers from 0"))
            for (const auto& item : list)
                colours.push_back(std::size_t(item.toInt()));
        return colours;
    }

    bool accepts(const char* key, bool right, const QString& expectation) const {
        if (!right && warnings_ && object_.contains(QLatin1String(key)) && !object_[key].isNull())
            *warnings_ << QString("view.%1 must be %2, and is ignored").arg(key, expectation);
        return right;
    }

private:
    QJsonObject object_;
    QStringList* warnings_;
};

QJsonValue jsonOf(const std::optional<Region>& region) {
    return region ? QJsonArray{region->left, region->right, region->bottom, region->top} : QJsonValue();
}

QJsonObject jsonOf(const View& view) {
    QJsonArray layers;
    for (const Layer layer : view.layers)
        layers.append(layerNames().at(int(layer)));
    QJsonArray colours;
    for (const std::size_t colour : view.colours)
        colours.append(qint64(colour));
    const MapPaneView& map = view.mapPane;
    return {{"layers", layers},
            {"region", jsonOf(view.region)},
            {"x", qint64(view.xVariable)},
            {"y", qint64(view.yVariable)},
            {"magnification", view.magnification},
            {"wrap", view.wrapAngle},
            {"snap", view.snap},
            {"mirror", view.mirror},
            {"selected", qint64(view.selected)},
            {"colours", colours.empty() ? QJsonValue() : colours},
            {"map", view.map ? mapNames().at(int(*view.map)) : QJsonValue()},
            {"ghost", view.ghost ? objectFrom(writeScene(*view.ghost)) : QJsonValue()},
            {"pane", paneNames().at(int(view.pane))},
            {"series", qint64(view.seriesVariable)},
            {"time-range", view.timeRange ? QJsonArray{view.timeRange->first, view.timeRange->second} : QJsonValue()},
            {"map-pane", QJsonObject{{"kind", mapNames().at(int(map.kind))},
                                     {"x", QString::fromStdString(map.x)},
                                     {"y", QString::fromStdString(map.y)},
                                     {"region", jsonOf(map.region)}}},
            {"time", view.time ? *view.time : QJsonValue()},
            {"speed", view.speed},
            {"loop", view.loop},
            {"trail", qint64(view.trail)}};
}

} // namespace

QStringList paneNames() {
    return {"notes", "parasites", "time-series", "energy", "convergence", "map", "derivation"};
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
    const QJsonObject object = objectFrom(json);
    const Reader read(object, warnings);
    View view;
    if (read.accepts("layers", object["layers"].isArray(), "a list of names")) {
        view.layers.clear();
        for (const auto& name : object["layers"].toArray())
            if (const auto index = layerNames().indexOf(name.toString());
                read.accepts("layers", index >= 0, "among " + layerNames().join(", ")))
                view.layers.insert(Layer(index));
    }
    view.region = read.region();
    view.colours = read.colours();
    read.number("x", view.xVariable, 0, 1000);
    read.number("y", view.yVariable, 0, 1000);
    read.number("magnification", view.magnification, 1, 1000);
    read.flag("wrap", view.wrapAngle);
    read.flag("snap", view.snap);
    read.flag("mirror", view.mirror);
    read.number("selected", view.selected, 0, 1000);
    view.map = read.choice<MapKind>("map", mapNames());
    try {
        if (read.accepts("ghost", object["ghost"].isObject(), "a scene"))
            view.ghost = readScene(textOf(object["ghost"].toObject())).scene;
    } catch (const InputError& error) {
        read.accepts("ghost", false, QString("a valid scene (%1)").arg(error.what()));
    }
    view.pane = read.choice<Pane>("pane", paneNames()).value_or(view.pane);
    read.number("series", view.seriesVariable, 0, 1000);
    const std::pair range(object["time-range"][0].toDouble(NAN), object["time-range"][1].toDouble(NAN));
    if (read.accepts("time-range", isDrawable(range.first, range.second), "[from, to]"))
        view.timeRange = range;
    const QJsonObject map = object["map-pane"].toObject();
    const Reader readMap(map, warnings);
    view.mapPane = {readMap.choice<MapKind>("kind", mapNames()).value_or(view.mapPane.kind),
                    map["x"].toString().toStdString(), map["y"].toString("h").toStdString(), readMap.region()};
    read.number("time", view.time, 0, 1e300);
    read.number("speed", view.speed, 0.01, 100);
    read.flag("loop", view.loop);
    read.number("trail", view.trail, 0, 1e7);
    return view;
}

std::string writeView(const View& view, const std::string& previous) {
    // Only what has changed is written, so all else stays as the file had it.
    const QJsonObject before = jsonOf(readView(previous));
    const QJsonObject now = jsonOf(view);
    if (now == before)
        return previous;
    QJsonObject object = objectFrom(previous);
    for (auto item = now.begin(); item != now.end(); ++item) {
        if (item.value() == before[item.key()])
            continue;
        if (item.value().isNull())
            object.remove(item.key());
        else
            object[item.key()] = item.value();
    }
    return textOf(object);
}

View fittedTo(View view, const Scene& scene) {
    const std::size_t variables = variableNames(scene.system).size();
    const bool vortices = scene.system.kind == SystemKind::Vortices;
    if (vortices || std::max(view.xVariable, view.yVariable) >= variables || view.xVariable == view.yVariable) {
        view.xVariable = 0;
        view.yVariable = 1;
    }
    const std::size_t points = vortices ? variables / 2 : scene.orbits.size();
    view.selected = std::min(view.selected, std::max<std::size_t>(points, 1) - 1);
    if (!view.colours.empty())
        view.colours = coloursFor(std::move(view.colours), points);
    if (view.colours == coloursFor({}, view.colours.size()))
        view.colours.clear();
    view.seriesVariable = view.seriesVariable < variables ? view.seriesVariable : 0;
    view.wrapAngle = view.wrapAngle && !vortices;
    view.mirror = view.mirror && vortices;
    const std::vector<std::string> axes = mapAxisNames(scene.system);
    const auto gone = [&](const std::string& name) { return !name.empty() && std::ranges::count(axes, name) == 0; };
    if (gone(view.mapPane.x) || gone(view.mapPane.y))
        view.mapPane = {view.mapPane.kind, "", "h", {}};
    return view;
}

} // namespace parasol
