#include "ui/edits/mesh_times.h"

#include <algorithm>
#include <cmath>

namespace parasol {
namespace {

/// A time this many steps from a mesh time counts as that time.
constexpr double rounding = 1e-6;

template <class ValueOf>
auto rangeOver(const Scene& scene, ValueOf valueOf) {
    std::vector<std::invoke_result_t<ValueOf, const Method&>> values;
    for (const Method& method : methodsOf(scene))
        values.push_back(valueOf(method));
    return std::ranges::minmax(values);
}

template <class ValueOf>
auto rangeOverSteps(const Scene& scene, ValueOf valueOf) {
    return rangeOver(scene, [&](const Method& method) { return valueOf(stepOf(scene, method)); });
}

} // namespace

double endTime(const Scene& scene, const Method& method) {
    return double(stepCount(scene, method)) * stepOf(scene, method);
}

double endTime(const Scene& scene) {
    return rangeOver(scene, [&](const Method& method) { return endTime(scene, method); }).max;
}

std::size_t stepAt(const Scene& scene, const Method& method, double time) {
    return std::size_t(std::clamp(time / stepOf(scene, method) + rounding, 0.0, double(stepCount(scene, method))));
}

double finestStep(const Scene& scene) {
    return rangeOverSteps(scene, [](double h) { return h; }).min;
}

double coarsestStep(const Scene& scene) {
    return rangeOverSteps(scene, [](double h) { return h; }).max;
}

std::size_t lastAnchor(const Scene& scene) {
    const std::size_t fewest = rangeOver(scene, [&](const Method& method) { return stepCount(scene, method); }).min;
    return std::max<std::size_t>(fewest, 1) - 1;
}

double meshTimeAfter(const Scene& scene, double time) {
    return rangeOverSteps(scene, [time](double h) { return (std::floor(time / h + rounding) + 1) * h; }).min;
}

double meshTimeBefore(const Scene& scene, double time) {
    return rangeOverSteps(scene, [time](double h) { return (std::ceil(time / h - rounding) - 1) * h; }).max;
}

} // namespace parasol
