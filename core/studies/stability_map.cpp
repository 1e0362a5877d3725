#include "core/studies/stability_map.h"

#include "core/integrators/diagnosis.h"
#include "core/modified/parasitic_matrix.h"
#include "core/numbers/spectrum.h"
#include "core/scene/validation.h"
#include "core/studies/csv.h"
#include "core/studies/map_lanes.h"

#include <atomic>

namespace parasol {
namespace {

constexpr const char* blendName = "blend";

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
    const CompiledMethod method(plane.system, methodOf(request), plane.scene.order);
    const auto columns = static_cast<std::size_t>(request.x.points);
    const auto rows = static_cast<std::size_t>(request.y.points);
    StabilityMap map{request, std::vector(columns * rows, notANumber)};
    LaneMap laneMap;
    try {
        if (engine.lanes)
            laneMap = laneMapFor(plane, method, *engine.lanes);
    } catch (const Stopped&) {
        return map;
    }

    // The blocks depend on the grid alone, so the values do not depend on the threads. A block runs along the axis
    // that is not h, so that its points need the same number of steps.
    const bool alongRows = request.x.name != "h";
    const std::size_t blockSize = laneMap ? laneCount : 1;
    const std::size_t blocks = (map.values.size() + blockSize - 1) / blockSize;
    std::atomic<std::size_t> done = 0;
    const auto computeBlock = [&, laneMap](std::size_t block) {
        const std::size_t count = std::min(blockSize, map.values.size() - block * blockSize);
        std::array<Lanes, 2> coordinates{};
        std::array<std::size_t, laneCount> cells{};
        for (std::size_t lane = 0; lane < blockSize; ++lane) {
            const std::size_t point = block * blockSize + std::min(lane, count - 1);
            cells[lane] = alongRows ? point : point % rows * columns + point / rows;
            coordinates[0][lane] = request.x.at(static_cast<int>(cells[lane] % columns));
            coordinates[1][lane] = request.y.at(static_cast<int>(cells[lane] / columns));
        }
        Lanes values{};
        const LaneSet unsettled = laneMap ? laneMap(coordinates, values) : LaneSet(1);
        for (std::size_t lane = 0; lane < count; ++lane)
            map.values[cells[lane]] =
                unsettled[lane] ? mapValueAt(plane, method, coordinates[0][lane], coordinates[1][lane]) : values[lane];
        ++done;
    };
    const auto report = [&] {
        if (control.progress)
            control.progress(static_cast<double>(done) / static_cast<double>(blocks));
    };
    runJobs(blocks, computeBlock, control.stop, report, engine.threads);
    map.finished = done == blocks;
    return map;
}

void writeCsv(const StabilityMap& map, const TextSink& sink) {
    const MapRequest& request = map.request;
    CsvWriter csv(sink);
    csv.text("row,column," + request.x.name + "," + request.y.name + ",value");
    csv.endRow();
    std::vector<std::string> across;
    across.reserve(request.x.points);
    for (int column = 0; column < request.x.points; ++column)
        across.push_back(std::to_string(column) + "," + exactText(request.x.at(column) + 0.0));
    auto value = map.values.begin();
    for (int row = 0; row < request.y.points; ++row) {
        const std::string y = exactText(request.y.at(row) + 0.0);
        for (const std::string& columnAndX : across) {
            csv.count(static_cast<std::size_t>(row));
            csv.text(columnAndX);
            csv.text(y);
            csv.number(*value++);
            if (!csv.endRow())
                return;
        }
    }
    csv.flush();
}

std::vector<std::complex<double>> parasiticEigenvalues(const SystemDefinition& system, const Method& method,
                                                       const State& state) {
    if (state.empty() || !hasAction(method))
        return {};
    const System compiled(system);
    const Action action{compiled.withUnits(unitsFor(compiled, {&state, 1}, 0)), method};
    if (statusAt(action.system(), state) != Status::Running)
        return {};
    return eigenvaluesOf(parasiticMatrix(action, state), state.size());
}

} // namespace parasol
