#include "core/maps/stability_map.h"

#include "core/integrators/diagnosis.h"
#include "core/maps/map_lanes.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"
#include "core/scene/validation.h"
#include "core/tables/csv.h"

#include <chrono>

namespace parasol {
namespace {

constexpr const char* blendName = "blend";

StabilityMap emptyMap(const MapRequest& request) {
    return {request, std::vector(static_cast<std::size_t>(request.x.points) * request.y.points, notANumber)};
}

/// Works through the queue on several threads, until it is empty or the plane's system is stopped.
void settleAll(const MapPlane& plane, MapQueue& queue, const MapEngine& engine, const std::function<void()>& tick) {
    const CompiledMethod method(plane.system, methodOf(plane.request), plane.scene);
    LaneMap laneMap;
    try {
        if (engine.lanes)
            laneMap = laneMapFor(plane, method, *engine.lanes);
    } catch (const Stopped&) {
        return;
    }
    const auto work = [&, laneMap](std::size_t) {
        MapQueue::Cursor points(queue, laneMap ? laneCount : 1);
        if (laneMap)
            return laneMap(points);
        while (const std::optional<MapPoint> point = points.take()) {
            throwIfStopped(plane.system.stop());
            points.settle(*point, mapValueAt(plane, method, point->x, point->y));
        }
    };
    const std::size_t threads = engine.threads == 0 ? coreCount() : engine.threads;
    runJobs(threads, work, plane.system.stop(), tick, threads);
}

} // namespace

std::string_view nameOf(MapKind kind) {
    constexpr std::array<std::string_view, 3> names{"local", "predicted", "measured"};
    return names.at(static_cast<std::size_t>(kind));
}

Method methodOf(const MapRequest& request) {
    return request.method ? *request.method : Method(request.rule);
}

std::string whyNoMap(const Method& method, MapKind kind) {
    if (hasAction(method) || kind == MapKind::Measured)
        return {};
    return whyItLacks(method, std::string(nameOf(kind)) + " map") + "; the measured map shows what it does";
}

std::vector<std::string> mapAxisNames(const SystemDefinition& system) {
    std::vector<std::string> names = variableNames(system);
    for (const Parameter& parameter : parametersOf(system))
        names.push_back(parameter.name);
    names.emplace_back("h");
    return names;
}

std::vector<std::string> allMapAxisNames(const SystemDefinition& system) {
    std::vector<std::string> names = mapAxisNames(system);
    if (isBlendAxis(system, blendName))
        names.emplace_back(blendName);
    return names;
}

bool isBlendAxis(const SystemDefinition& system, const std::string& name) {
    return name == blendName && std::ranges::count(mapAxisNames(system), name) == 0;
}

double axisValue(const Scene& scene, const std::string& name, std::size_t method) {
    const std::vector<std::string> names = allMapAxisNames(scene.system);
    const Method own = methodsOf(scene).at(method);
    State values = scene.orbits.empty() ? State(variableNames(scene.system).size()) : scene.orbits.front();
    for (const Parameter& parameter : parametersOf(scene.system))
        values.push_back(parameter.value);
    values.insert(values.end(), {stepOf(scene, own), spreadOf(own).value()});
    return values.at(std::ranges::find(names, name) - names.begin());
}

double axisValue(const Scene& scene, const std::string& name) {
    return axisValue(scene, name, 0);
}

Scene withAxisValue(Scene scene, const std::string& name, double value, std::size_t method) {
    const std::vector<std::string> names = mapAxisNames(scene.system);
    const auto index = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    const std::size_t variables = variableNames(scene.system).size();
    std::vector<Method> methods = methodsOf(scene);
    Method& own = methods.at(method);
    if (index < variables) {
        if (scene.orbits.empty())
            scene.orbits.emplace_back(variables);
        scene.orbits.front()[index] = value;
    } else if (index + 1 < names.size()) {
        setParameter(scene.system, index - variables, value);
    } else if (index + 1 == names.size()) {
        (own.h ? *own.h : scene.h) = value;
    } else if (name == blendName) {
        own = withRule(own, blendOf(std::clamp(value, 0.0, 1.0)));
    }
    setMethods(scene, std::move(methods));
    return scene;
}

Scene withAxisValue(Scene scene, const std::string& name, double value) {
    return withAxisValue(std::move(scene), name, value, 0);
}

StabilityMap computeMap(const Scene& scene, const MapRequest& request, const Control& control,
                        const MapEngine& engine) {
    validate(scene);
    const MapPlane plane(scene, request, control.stop);
    StabilityMap map = emptyMap(request);
    MapQueue queue(map, MapQueue::Order::ByRows);
    const auto share = [&] { return static_cast<double>(queue.settled()) / static_cast<double>(map.values.size()); };
    settleAll(plane, queue, engine, [&] {
        if (control.progress)
            control.progress(share());
    });
    map.computedShare = share();
    map.finished = queue.settled() == map.values.size();
    return map;
}

StabilityMap draftMap(const Scene& scene, const MapRequest& request, double seconds, const Control& control) {
    constexpr std::size_t fewestPoints = 4;
    const auto start = std::chrono::steady_clock::now();
    validate(scene);
    std::stop_source enough;
    const std::stop_callback passOn(control.stop, [&] { enough.request_stop(); });
    MapPlane plane(scene, request, enough.get_token());
    plane.draft = true;
    StabilityMap map = emptyMap(request);
    MapQueue queue(map, MapQueue::Order::CoarseToFine);
    settleAll(plane, queue, {}, [&] {
        const double share = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / seconds;
        if (share >= 1 && queue.settled() >= fewestPoints)
            enough.request_stop();
        if (control.progress)
            control.progress(std::min(1.0, share));
    });
    map.computedShare = static_cast<double>(queue.settled()) / static_cast<double>(map.values.size());
    map.finished = !control.stop.stop_requested();
    queue.fillGaps();
    return map;
}

void writeCsv(const StabilityMap& map, const TextSink& sink) {
    const MapRequest& request = map.request;
    CsvWriter csv(sink);
    csv.text("row,column," + request.x.name + "," + request.y.name + ",value");
    if (!csv.endRow() || !csv.flush())
        return;
    const auto textsOf = [](const MapAxis& axis) {
        std::vector<std::string> texts;
        texts.reserve(axis.points);
        for (int i = 0; i < axis.points; ++i)
            texts.push_back(exactText(axis.at(i) + 0.0));
        return texts;
    };
    const std::vector<std::string> xs = textsOf(request.x);
    const std::vector<std::string> ys = textsOf(request.y);
    writeLongTable(sink, map.values.size(), 5, [&](CsvWriter& cells, std::size_t cell) {
        const std::size_t row = cell / xs.size();
        const std::size_t column = cell % xs.size();
        cells.count(row);
        cells.count(column);
        cells.text(xs[column]);
        cells.text(ys[row]);
        cells.number(map.values[cell]);
    });
}

std::vector<std::complex<double>> parasiticEigenvalues(const SystemDefinition& system, const Method& method,
                                                       const State& state) {
    if (state.empty() || !hasAction(method))
        return {};
    const System compiled(system);
    const Action action = actionOf(compiled.withUnits(unitsFor(compiled, {&state, 1}, 0)), method);
    if (statusAt(action.system(), state) != Status::Running)
        return {};
    return eigenvaluesOf(parasiticMatrix(action, state), state.size());
}

} // namespace parasol
