#include "ui/edits/edits.h"

#include "core/numbers/number_text.h"
#include "ui/edits/example_words.h"
#include "ui/edits/mesh_times.h"
#include "ui/edits/method_edits.h"
#include "ui/files/scene_source.h"

namespace parasol {
namespace {

void appendBody(Scene& scene, double x, double y, double strength) {
    if (scene.orbits.empty())
        scene.system.strengths.clear();
    scene.orbits.resize(std::max<std::size_t>(scene.orbits.size(), 1));
    scene.system.strengths.push_back(strength);
    for (State& orbit : scene.orbits)
        orbit.insert(orbit.end(), {x, y});
    if (!scene.kick.empty())
        scene.kick.resize(scene.orbits.front().size());
}

void eraseBody(Scene& scene, std::size_t body) {
    const auto eraseFrom = [body](State& values, std::size_t each) {
        if (!values.empty())
            values.erase(values.begin() + each * body, values.begin() + each * (body + 1));
    };
    eraseFrom(scene.system.strengths, 1);
    eraseFrom(scene.kick, 2);
    for (State& orbit : scene.orbits)
        eraseFrom(orbit, 2);
}

} // namespace

bool hasBodies(const Scene& scene) {
    return kindOf(scene.system).bodies.has_value();
}

QString pointNoun(const Scene& scene) {
    const std::optional<Bodies>& bodies = kindOf(scene.system).bodies;
    return bodies ? QString::fromStdString(bodies->noun) : "orbit";
}

std::size_t pointCount(const Scene& scene) {
    return hasBodies(scene) && !scene.orbits.empty() ? scene.system.strengths.size() : scene.orbits.size();
}

std::pair<std::size_t, std::size_t> plottedVariables(const Scene& scene, const View& view, std::size_t point) {
    return hasBodies(scene) ? std::pair(2 * point, 2 * point + 1) : std::pair(view.xVariable, view.yVariable);
}

std::size_t selectedOrbit(const Scene& scene, const View& view) {
    return hasBodies(scene) ? 0 : view.selected;
}

QPointF pointPosition(const Scene& scene, const View& view, std::size_t point) {
    const State& state = scene.orbits.at(hasBodies(scene) ? 0 : point);
    const auto [x, y] = plottedVariables(scene, view, point);
    return {state.at(x), state.at(y)};
}

std::optional<std::size_t> mirrorImage(const Scene& scene, const View& view, std::size_t body) {
    if (!view.mirror || !hasBodies(scene))
        return std::nullopt;
    const std::vector<double> own = pointRow(scene, body);
    for (std::size_t other = 0; other < pointCount(scene); ++other)
        if (other != body && pointRow(scene, other) == std::vector{own[0], -own[1], -own[2]})
            return other;
    return std::nullopt;
}

void addPoint(Scene& scene, View& view, QPointF position, double strength) {
    const std::size_t before = std::exchange(view.selected, pointCount(scene));
    view.alsoSelected.clear();
    if (hasBodies(scene)) {
        appendBody(scene, position.x(), position.y(), strength);
        if (view.mirror && position.y() != 0)
            appendBody(scene, position.x(), -position.y(), -strength);
        return;
    }
    // The variables that are not plotted come from the selected orbit, as they do in a map.
    scene.orbits.push_back(scene.orbits.empty() ? State(variableNames(scene.system).size()) : scene.orbits.at(before));
    movePoint(scene, view, view.selected, position);
}

void movePoint(Scene& scene, const View& view, std::size_t point, QPointF position) {
    const auto place = [&](std::size_t which, double x, double y) {
        State& state = scene.orbits.at(hasBodies(scene) ? 0 : which);
        state.at(plottedVariables(scene, view, which).first) = x;
        state.at(plottedVariables(scene, view, which).second) = y;
    };
    if (const auto image = mirrorImage(scene, view, point))
        place(*image, position.x(), 0 - position.y());
    place(point, position.x(), position.y());
}

void setStrength(Scene& scene, const View& view, std::size_t body, double strength) {
    if (const auto image = mirrorImage(scene, view, body))
        scene.system.strengths.at(*image) = -strength;
    scene.system.strengths.at(body) = strength;
}

void removePoint(Scene& scene, View& view, std::size_t point) {
    const auto image = mirrorImage(scene, view, point);
    view.colours = coloursFor(view.colours, pointCount(scene));
    const auto erase = [&](std::size_t which) {
        view.colours.erase(view.colours.begin() + which);
        if (hasBodies(scene))
            eraseBody(scene, which);
        else
            scene.orbits.erase(scene.orbits.begin() + which);
    };
    erase(point);
    if (image)
        erase(*image > point ? *image - 1 : *image);
}

MapFollowers mirrorFollowers(const Scene& scene, const View& view, const std::string& x, const std::string& y) {
    if (!view.mirror || pointCount(scene) == 0)
        return {};
    const std::vector<std::string> names = variableNames(scene.system);
    const auto followerOf = [&](const std::string& axis) -> std::optional<MapFollower> {
        const auto variable = std::size_t(std::ranges::find(names, axis) - names.begin());
        const auto image = variable < names.size() ? mirrorImage(scene, view, variable / 2) : std::nullopt;
        if (!image)
            return std::nullopt;
        return MapFollower{2 * *image + variable % 2, variable % 2 == 0 ? 1.0 : -1.0};
    };
    return {followerOf(x), followerOf(y)};
}

void takeMapPoint(Scene& scene, const View& view, const std::string& x, const std::string& y, QPointF point,
                  std::size_t method) {
    const MapFollowers followers = mirrorFollowers(scene, view, x, y);
    for (const auto& [follower, value] : {std::pair(followers[0], point.x()), std::pair(followers[1], point.y())})
        if (follower)
            scene.orbits.front().at(follower->variable) = follower->factor * value + 0.0;
    scene = withAxisValue(withAxisValue(withSelectedFirst(scene, view), x, point.x(), method), y, point.y(), method);
    scene = withSelectedFirst(std::move(scene), view);
}

Scene withSelectedFirst(Scene scene, const View& view) {
    if (const std::size_t orbit = selectedOrbit(scene, view); orbit < scene.orbits.size())
        std::swap(scene.orbits.front(), scene.orbits[orbit]);
    return scene;
}

std::vector<std::string> pointColumns(const Scene& scene) {
    return hasBodies(scene) ? std::vector<std::string>{"x", "y", "strength"} : variableNames(scene.system);
}

std::vector<double> pointRow(const Scene& scene, std::size_t point) {
    if (!hasBodies(scene))
        return scene.orbits.at(point);
    const State& state = scene.orbits.front();
    return {state.at(2 * point), state.at(2 * point + 1), scene.system.strengths.at(point)};
}

void setPointCell(Scene& scene, const View& view, std::size_t point, std::size_t column, double value) {
    std::vector<double> row = pointRow(scene, point);
    row.at(column) = value;
    if (!hasBodies(scene)) {
        scene.orbits[point] = row;
        return;
    }
    movePoint(scene, view, point, {row[0], row[1]});
    setStrength(scene, view, point, row[2]);
}

void appendPointRows(Scene& scene, const std::vector<std::vector<double>>& rows) {
    for (const std::vector<double>& row : rows) {
        if (hasBodies(scene))
            appendBody(scene, row[0], row[1], row[2]);
        else
            scene.orbits.push_back(row);
    }
}

void removeAllPoints(Scene& scene) {
    scene.orbits.clear();
    if (hasBodies(scene)) {
        scene.system.strengths.clear();
        scene.kick.clear();
    }
}

void anchorAt(Scene& scene, View& view, std::size_t step) {
    scene.anchor = std::min(step, lastAnchor(scene));
    if (!view.shows(Layer::Envelope))
        view.layers.insert(Layer::Prediction);
}

void setFrame(View& view, FrameKind frame) {
    if (std::exchange(view.additions.frame, frame) == frame)
        return;
    view.region.reset();
    view.ranges.erase(planePlot);
}

void switchSystem(Scene& scene, View& view, SystemKind kind) {
    SystemDefinition system = scene.system;
    while (system.kind != kind && kindOf(system).widened)
        system = kindOf(system).widened(system);
    if (system.kind == kind) {
        scene.system = system;
        return;
    }
    const Scene example =
        loadScene(QString::fromStdString(":/examples/" + kindOf({.kind = kind}).example + ".json")).scene;
    const Scene before = std::exchange(scene, example);
    if (scene.system.kind != kind)
        setSystem(scene, exampleSystem(kind));
    Scene rescaled = before;
    setStep(rescaled, scene.h);
    setMethods(scene, methodsOf(rescaled));
    scene.unknownKeys = before.unknownKeys;
    scene.view = before.view;
    const bool ownWords = !hasWordsOfExample(before) && !(before.title.empty() && before.notes.empty());
    if (ownWords || scene.system != example.system) {
        scene.title = before.title;
        scene.notes = before.notes;
    }
    const PaneName pane = view.pane;
    view = readView(example.view);
    view.pane = pane;
}

void setSystem(Scene& scene, SystemDefinition system) {
    scene.system = std::move(system);
    const std::size_t size = variableNames(scene.system).size();
    for (State& orbit : scene.orbits)
        orbit.resize(size);
    if (!scene.kick.empty())
        scene.kick.resize(size);
}

State stateWith(const Scene& scene, const View& view, QPointF plotted) {
    Scene moved{.system = scene.system, .orbits = scene.orbits};
    if (moved.orbits.empty())
        moved.orbits.emplace_back(variableNames(scene.system).size());
    movePoint(moved, view, view.selected, plotted);
    return moved.orbits.at(selectedOrbit(scene, view));
}

Scene mathematicsOf(Scene scene) {
    scene.title = scene.notes = scene.view = scene.unknownKeys = {};
    return scene;
}

bool sameSceneAndView(Scene a, Scene b) {
    const auto takeView = [](Scene& scene) { return fittedTo(readView(std::exchange(scene.view, {})), scene); };
    return takeView(a) == takeView(b) && a == b;
}

double roundedToStep(double value, double step) {
    const double decade = std::pow(10, std::floor(std::log10(step)));
    const double unit = decade * (step >= 5 * decade ? 5 : step >= 2 * decade ? 2 : 1);
    return QByteArray::fromStdString(roundedText(std::round(value / unit) * unit, 15)).toDouble();
}

} // namespace parasol
