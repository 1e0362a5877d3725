#include "ui/edits/method_edits.h"

#include "core/numbers/number_text.h"

#include <QByteArray>

#include <algorithm>
#include <cmath>

namespace parasol {
namespace {

/// A drag multiplies a step many times over, and 0.2 must not come back as 0.20000000000000004.
double withoutStrayDigits(double value) {
    const double rounded = QByteArray::fromStdString(roundedText(value, 8)).toDouble();
    return std::abs(rounded - value) <= 1e-13 * value ? rounded : value;
}

void takeMethods(Scene& scene, const std::vector<Method>& methods) {
    if (methods.size() == 1)
        scene = withOnly(scene, methods.front());
    else
        setMethods(scene, methods);
}

template <class Value>
void dropIfEqual(std::optional<Value>& own, const Value& shared) {
    if (own == shared)
        own.reset();
}

} // namespace

int orderStep(const std::vector<Method>& methods) {
    const auto hasOddOrders = [](const Method& method) { return offers(method, Capability::OddOrders); };
    return std::ranges::any_of(methods, hasOddOrders) ? 1 : 2;
}

Scene withoutLabels(Scene scene) {
    for (Method& method : scene.methods)
        method.title.clear();
    return scene;
}

void setStep(Scene& scene, double h) {
    std::vector<Method> methods = methodsOf(scene);
    for (Method& method : methods)
        if (method.h)
            method.h = withoutStrayDigits(*method.h / scene.h * h);
    setMethods(scene, std::move(methods));
    scene.h = h;
}

void replaceMethod(Scene& scene, std::size_t index, const Method& method) {
    std::vector<Method> methods = methodsOf(scene);
    Method& own = methods.at(index) = method;
    dropIfEqual(own.h, scene.h);
    dropIfEqual(own.start, scene.start);
    dropIfEqual(own.order, scene.order);
    takeMethods(scene, methods);
}

void duplicateMethod(Scene& scene, std::size_t index, double stepFactor) {
    std::vector<Method> methods = methodsOf(scene);
    Method copy = methods.at(index);
    copy.h = stepOf(scene, copy) * stepFactor;
    dropIfEqual(copy.h, scene.h);
    if (stepFactor != 1)
        copy.title.clear();
    methods.insert(methods.begin() + std::ptrdiff_t(index) + 1, copy);
    setMethods(scene, std::move(methods));
}

void removeMethod(Scene& scene, std::size_t index) {
    std::vector<Method> methods = methodsOf(scene);
    if (methods.size() < 2)
        return;
    methods.erase(methods.begin() + std::ptrdiff_t(index));
    takeMethods(scene, methods);
}

} // namespace parasol
