#include "core/scene/scene.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace parasol {

std::size_t stepCount(const Scene& scene) {
    return stepsIn(scene.duration, scene.h);
}

std::size_t stepsIn(double duration, double h) {
    // The cap keeps the conversion defined for a scene that has not been validated.
    constexpr double cap = 1e15;
    const double steps = std::floor(duration / h + 1e-9);
    return steps >= 1 ? static_cast<std::size_t>(std::min(steps, cap)) : 0;
}

std::vector<Rule> rulesOf(RuleChoice choice) {
    switch (choice) {
    case RuleChoice::Midpoint: return {Rule::Midpoint};
    case RuleChoice::Trapezoidal: return {Rule::Trapezoidal};
    case RuleChoice::Both: break;
    }
    return {Rule::Midpoint, Rule::Trapezoidal};
}

std::string_view nameOf(RuleChoice choice) {
    return choice == RuleChoice::Both ? "both" : nameOf(rulesOf(choice).front());
}

std::vector<Method> methodsOf(const Scene& scene) {
    const std::vector<Rule> rules = rulesOf(scene.rule);
    return scene.methods.empty() ? std::vector<Method>(rules.begin(), rules.end()) : scene.methods;
}

void setMethods(Scene& scene, std::vector<Method> methods) {
    scene.methods.clear();
    for (const RuleChoice choice : {RuleChoice::Midpoint, RuleChoice::Trapezoidal, RuleChoice::Both}) {
        scene.rule = choice;
        if (methodsOf(scene) == methods)
            return;
    }
    scene.methods = std::move(methods);
}

double stepOf(const Scene& scene, const Method& method) {
    return method.h.value_or(scene.h);
}

Start startOf(const Scene& scene, const Method& method) {
    return method.start.value_or(scene.start);
}

int orderOf(const Scene& scene, const Method& method) {
    return method.order.value_or(scene.order);
}

std::size_t stepCount(const Scene& scene, const Method& method) {
    return stepsIn(scene.duration, stepOf(scene, method));
}

Scene withOnly(Scene scene, Method method) {
    scene.h = std::exchange(method.h, {}).value_or(scene.h);
    scene.start = std::exchange(method.start, {}).value_or(scene.start);
    scene.order = std::exchange(method.order, {}).value_or(scene.order);
    setMethods(scene, {std::move(method)});
    return scene;
}

bool sameMathematics(const Scene& a, const Scene& b) {
    const auto sameMethod = [&](const Method& first, const Method& second) {
        return sameButForTitle(first, second) && keptOrder(first, a.order) == keptOrder(second, b.order);
    };
    return a.system == b.system && a.orbits == b.orbits && std::ranges::equal(methodsOf(a), methodsOf(b), sameMethod) &&
           a.h == b.h && a.duration == b.duration && a.start == b.start && a.kick == b.kick && a.anchor == b.anchor;
}

} // namespace parasol
