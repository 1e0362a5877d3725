#include "tests/bench/benchmarks.h"

#include "core/accuracy/convergence.h"
#include "core/maps/stability_map.h"

#include <QJsonArray>

#include <numbers>
#include <thread>

namespace parasol::bench {

Scene vortexCloud(int count, double duration) {
    Scene scene{
        {.kind = SystemKind::Vortices, .strengths = State(count, 0.5)}, {{}}, RuleChoice::Midpoint, 0.1, duration};
    for (int k = 0; k < count; ++k) {
        const auto z = std::polar(0.6 * std::sqrt(k + 0.5), 2 * std::numbers::pi * std::numbers::phi * k);
        scene.orbits[0].insert(scene.orbits[0].end(), {z.real(), z.imag()});
    }
    return scene;
}

QJsonObject orbit() {
    const Scene scene{{}, {{3, 0}}, RuleChoice::Midpoint, 0.35, 16.8};
    const Orbit result = simulate(scene).runs[0].orbits[0];
    return {
        {"seconds", medianSeconds(301, [&] { simulate(scene); })},
        {"ends", QJsonArray{result.discrete.at(48)[1], result.exact.mesh.at(48)[1], result.modified.mesh.at(48)[1]}}};
}

QJsonObject projectedSteps() {
    QJsonObject times;
    for (const auto& [name, plain] :
         {std::pair("pendulum", Scene{{}, {{1.5, 0}}, RuleChoice::Midpoint, 0.35, 35'000}),
          std::pair("200 vortices", vortexCloud(200, 10)), std::pair("100 vortices", vortexCloud(100, 10))}) {
        const auto seconds = [](const Scene& scene) {
            return medianSeconds(5, [&] { simulate(scene, {.exact = false, .modified = false}); });
        };
        times[name] = seconds(plain);
        for (const Method& rule : namedMethods())
            times[name + QString(", ") + rule.label.c_str()] =
                seconds(withOnly(plain, withVariant(rule, Variant::Projected)));
    }
    return times;
}

QJsonObject mapsAgainstScalar() {
    QJsonObject times;
    const Scene scene{.h = 0.35, .duration = 70, .start = Start::Euler};
    for (const auto& [name, kind, rule] : {std::tuple("midpoint", MapKind::Measured, Rule::Midpoint),
                                           std::tuple("predicted", MapKind::Predicted, Rule::Trapezoidal)}) {
        const MapRequest request{kind, rule, {"q", -3.5, 3.5, 96}, {"p", -3, 3, 96}};
        times[name] = medianSeconds(5, [&] { computeMap(scene, request); });
        times[name + QString(" scalar")] = medianSeconds(3, [&] { computeMap(scene, request, {}, {std::nullopt, 1}); });
    }
    times["instructions"] = QString::fromUtf8(nameOf(availableInstructionSets().back()));
    return times;
}

QJsonObject vortexScaling() {
    return {{"20", medianSeconds(5, [] { simulate(vortexCloud(20, 4)); })},
            {"200", medianSeconds(3, [] { simulate(vortexCloud(200, 4)); })}};
}

QJsonObject cancelling() {
    Scene heavy = vortexCloud(256, 100);
    heavy.order = 16;
    const Scene pendulum{.orbits = {{3, 0}}, .h = 0.1, .duration = 1e5, .order = 16};
    const auto map = [](const Scene& scene, MapKind kind, const char* x, const char* y) {
        return [=](const Control& control) {
            computeMap(scene, {kind, Rule::Trapezoidal, {x, 0.1, 3, 999}, {y, 0.1, 2, 999}}, control);
        };
    };
    const SimulationParts all{true, true, true, true, true, false, true};
    const std::map<QString, std::function<void(const Control&)>> jobs{
        {"pendulum at order 16", [&](const Control& control) { simulate(pendulum, all, control); }},
        {"256 vortices at order 16", [&](const Control& control) { simulate(heavy, all, control); }},
        {"convergence", [&](const Control& control) { studyConvergence(pendulum, OrderSweep::AllOrders, control); }},
        {"measured map", map(pendulum, MapKind::Measured, "q", "p")},
        {"predicted map", map(pendulum, MapKind::Predicted, "q", "p")},
        {"local map of 256 vortices", map(heavy, MapKind::Local, "x1", "y1")},
        {"predicted map of 256 vortices", map(heavy, MapKind::Predicted, "x1", "y1")}};
    QJsonObject slowest;
    for (const auto& [name, job] : jobs)
        for (const int milliseconds : {5, 60, 400, 1100}) {
            std::jthread thread([own = job](const std::stop_token& stop) { own({stop}); });
            std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
            slowest[name] = std::max(slowest[name].toDouble(), secondsOf([&] { thread = {}; }));
        }
    return slowest;
}

} // namespace parasol::bench
