#pragma once

// Scenes that every method is tried on.

#include "core/scene/method_choice.h"
#include "tests/support/checks.h"

#include <complex>

namespace parasol::test {

inline Scene with(Scene scene, std::vector<Method> methods) {
    setMethods(scene, std::move(methods));
    return scene;
}

/// Linear and nonlinear α, in two variables and more, by formulas and of vortices.
inline std::vector<Scene> scenes() {
    Random random(5);
    return {{.orbits = {{1.5, 0.2}}, .h = 0.2, .duration = 2},
            {.system = lotkaVolterra(), .orbits = {{1.5, 1.4}}, .h = 0.1, .duration = 1},
            {.system = randomSystem(random, 4), .orbits = {{0.3, -0.2, 0.1, 0.4}}, .h = 0.1, .duration = 1},
            {.system = vortexSystem({1, -1, 2}), .orbits = {{1, 1, 1, -1, 2, 0.5}}, .h = 0.2, .duration = 2}};
}

inline Scene ringOf(std::size_t count) {
    Scene scene{.system = vortexSystem(State(count, 0.3)), .orbits = {{}}, .h = 0.1, .duration = 0.3};
    for (std::size_t k = 0; k < count; ++k) {
        const auto z = std::polar(0.45 * std::sqrt(double(k) + 0.5), 2.39996 * double(k));
        scene.orbits[0].insert(scene.orbits[0].end(), {z.real(), z.imag()});
    }
    return scene;
}

inline double orderOfError(Scene scene) {
    const auto error = [&] {
        const Orbit orbit = orbitFor(scene, {.modified = false});
        return largestDistance(orbit.discrete, orbit.exact.mesh);
    };
    scene.h /= 4;
    const double coarse = error();
    scene.h /= 2;
    return std::log2(coarse / error());
}

inline Method named(std::string_view name) {
    return ruleFrom(name, "rule");
}

inline Coefficients typed(std::initializer_list<std::string_view> formulas) {
    return Coefficients(formulas.begin(), formulas.end());
}

inline Method gaussQuadrature() {
    return methodOf(TypedQuadrature{typed({"1/2 + sqrt(3)/6", "1/2 - sqrt(3)/6"}), {0.5, 0.5}});
}

/// Two positions and two momenta, with an α that depends on both, and a magnetic part.
inline SystemDefinition magneticSystem() {
    return custom({"x", "px", "y", "py"}, {"px + px^2/8 - y*cos(x)/2", "0", "py + x*px/5", "0"},
                  "px^2/2 + py^2/2 + x*py/3 + cosh(y) + x^2");
}

} // namespace parasol::test
