// RK4 beside Boost.Odeint, whose field is compiled in. Both keep every point of an orbit, and both take the largest
// eighth difference at each point of a map.

#include "tests/bench/benchmarks.h"

#include "core/maps/stability_map.h"
#include "core/scene/method_choice.h"
#include "core/simulation/discrete_run.h"
#include "core/simulation/simulation.h"

#include <boost/numeric/odeint/algebra/array_algebra.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

namespace parasol::bench {
namespace {

template <std::size_t size, class Field>
void fillByOdeint(std::vector<std::array<double, size>>& points, const State& start, double h, Field field) {
    std::array<double, size> state{};
    std::ranges::copy(start, state.begin());
    boost::numeric::odeint::runge_kutta4<std::array<double, size>> stepper;
    for (std::size_t step = 0; step < points.size(); ++step) {
        if (step > 0)
            stepper.do_step(field, state, 0.0, h);
        points[step] = state;
    }
}

/// The axes of the map are the first and the last variable.
template <std::size_t size, class Field>
QJsonObject compare(Scene scene, const MapAxis& x, const MapAxis& y, Field field) {
    const Method rk4 = ruleFrom("rk4", "rule");
    setMethods(scene, {rk4});
    scene.duration = 200'000 * scene.h;
    Track ours;
    std::vector<std::array<double, size>> theirs;
    QJsonObject times{
        {"orbit",
         medianSeconds(
             15, [&] { ours = simulate(scene, {.exact = false, .modified = false}).runs[0].orbits[0].discrete; })},
        {"Odeint's orbit", medianSeconds(15, [&] {
             theirs = std::vector<std::array<double, size>>(stepCount(scene) + 1);
             fillByOdeint(theirs, scene.orbits[0], scene.h, field);
         })}};
    double difference = distanceBetween(ours.at(1000), theirs[1000]);

    scene.duration = 400 * scene.h;
    theirs.resize(stepCount(scene) + 1);
    StabilityMap map;
    State values;
    times["map"] = medianSeconds(5, [&] {
        map = computeMap(scene, {.kind = MapKind::Measured, .x = x, .y = y, .method = rk4}, {}, {.threads = 1});
    });
    times["Odeint's map"] = medianSeconds(5, [&] {
        values.clear();
        State start = scene.orbits[0];
        for (int cell = 0; cell < x.points * y.points; ++cell) {
            start.front() = x.at(cell % x.points);
            start.back() = y.at(cell / x.points);
            fillByOdeint(theirs, start, scene.h, field);
            double largest = 0;
            for (std::size_t first = 0; first + stencilWidth <= theirs.size(); ++first)
                largest =
                    std::max(largest, parasiteSize(size, [&](std::size_t k) { return theirs[first + k].data(); }));
            values.push_back(largest);
        }
    });
    times["difference"] = std::max(difference, largestSize(plusScaled(values, -1.0, map.values)));
    return times;
}

} // namespace

QJsonObject rk4AgainstOdeint() {
    const auto pendulum = [](const std::array<double, 2>& z, std::array<double, 2>& rate, double /*t*/) {
        rate = {z[1], -std::sin(z[0])};
    };
    const auto kepler = [](const std::array<double, 4>& z, std::array<double, 4>& rate, double /*t*/) {
        const double square = z[0] * z[0] + z[1] * z[1];
        const double pull = -1 / (square * std::sqrt(square));
        rate = {z[2], z[3], pull * z[0], pull * z[1]};
    };
    const SystemDefinition keplerSystem{.kind = SystemKind::Custom,
                                        .variables = {"x", "y", "px", "py"},
                                        .alpha = {"px", "py", "0", "0"},
                                        .hamiltonian = "(px^2 + py^2)/2 - 1/sqrt(x^2 + y^2)"};
    return {
        {"the pendulum", compare<2>({.orbits = {{1.5, 0}}, .h = 0.1}, {"q", -3, 3, 96}, {"p", -2, 2, 96}, pendulum)},
        {"Kepler's problem", compare<4>({.system = keplerSystem, .orbits = {{0.8, 0, 0, 1.2}}, .h = 0.02},
                                        {"x", 0.7, 1.2, 96}, {"py", 0.9, 1.2, 96}, kepler)}};
}

} // namespace parasol::bench
