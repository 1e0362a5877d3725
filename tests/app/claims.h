#pragma once

// What the notes of the examples and the slides claim, and the measurements that check it.

#include "core/accuracy/cost.h"
#include "tests/support/checks.h"

#include <complex>

namespace parasol::test {

/// One scene, and the values that the numbers in its notes stand for.
using Claims = std::function<State(const Scene&)>;

inline double parasiteOf(Scene scene, RuleChoice rule) {
    scene.rule = rule;
    return largestValue(orbitFor(scene, {.exact = false, .modified = false, .parasite = true}).parasite);
}

inline double parasiteOf(const Scene& scene) {
    return parasiteOf(scene, scene.rule == RuleChoice::Both ? RuleChoice::Trapezoidal : scene.rule);
}

template <class Value>
Scene with(Scene scene, Value Scene::*member, const std::type_identity_t<Value>& value) {
    scene.*member = value;
    return scene;
}

inline double toModified(const Scene& scene) {
    const Orbit orbit = orbitFor(scene);
    return largestDistance(orbit.discrete, orbit.modified.mesh);
}

inline double toExact(const Scene& scene) {
    const Orbit orbit = orbitFor(scene);
    return largestDistance(orbit.discrete, orbit.exact.mesh);
}

inline double misfitOf(const Scene& scene) {
    return largestMisfit(orbitFor(scene, {.full = true}));
}

inline double predictedParasite(const Scene& scene) {
    const Track full = orbitFor(scene, {.full = true}).full.mesh;
    double largest = 0;
    for (std::size_t step = 0; step < full.endStep(); ++step)
        largest = std::max(largest, std::hypot(full.at(step)[2], full.at(step)[3]));
    return largest;
}

/// Of the second vortex about the origin, over the first step.
inline double angularSpeed(const Scene& scene) {
    const Track path = orbitFor(scene).exact.mesh;
    return std::arg(std::complex(path.at(1)[2], path.at(1)[3]) / std::complex(path.at(0)[2], path.at(0)[3])) / scene.h;
}

inline double leastFirstIntensity(Scene scene, double g) {
    scene.system.parameters[0].value = g;
    const Track path = orbitFor(scene).exact.mesh;
    double least = 1;
    for (std::size_t step = 0; step < path.endStep(); ++step)
        least = std::min(least, std::pow(std::hypot(path.at(step)[0], path.at(step)[1]), 2));
    return least;
}

inline double steps(const Scene& scene) {
    return double(stepCount(scene));
}

inline Scene only(const Scene& scene, std::size_t method) {
    return withOnly(scene, methodsOf(scene).at(method));
}

inline double parasiteUnder(const Scene& scene, const Method& method) {
    return largestValue(
        orbitFor(withOnly(scene, method), {.exact = false, .modified = false, .parasite = true}).parasite);
}

inline State parasiteInEachPanel(const Scene& scene) {
    State sizes;
    for (const Method& method : methodsOf(scene))
        sizes.push_back(parasiteUnder(scene, method));
    return sizes;
}

inline Track energyOf(const Scene& scene) {
    return orbitFor(scene, {.exact = false, .modified = false, .energy = true}).energy;
}

inline double driftOf(const Scene& scene) {
    return largestDrift(energyOf(scene), 0);
}

inline double energyLostBy(const Scene& scene) {
    const Track energy = energyOf(scene);
    return energy.at(0)[0] - energy.at(energy.endStep() - 1)[0];
}

/// For a claim that a value stays below a bound: the bound if it does, and otherwise what no note quotes.
inline double below(double bound, double value) {
    return value < bound ? bound : NAN;
}

/// The order of a line's last two points.
inline double orderAtTheEnd(const CostLine& line) {
    const CostPoint& fine = line.points.back();
    const CostPoint& coarse = line.points.at(line.points.size() - 2);
    return std::log(coarse.error.value_or(NAN) / fine.error.value_or(NAN)) / std::log(coarse.h / fine.h);
}

/// For each scene whose notes have numbers, their values in order. Numbers within formulas are left out.
std::map<QString, Claims> allClaims();

} // namespace parasol::test
