#include "core/integrators/method.h"

#include "core/formula/input_error.h"
#include "core/integrators/action.h"
#include "core/numbers/number_text.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace parasol {
namespace {

Method ownMethod(std::string label) {
    Method method;
    method.name = "own";
    method.label = std::move(label);
    method.quadrature.clear();
    return method;
}

/// The last convergent of the continued fraction whose denominator is small enough for exact arithmetic.
Fraction simpleFractionNear(double value) {
    Fraction before(1);
    Fraction best(std::llround(std::floor(value)));
    std::int64_t denominatorBefore = 0;
    for (double rest = value - std::floor(value); rest > 1e-7 && std::abs(best.value() - value) > 1e-13;) {
        const std::int64_t whole = std::llround(std::floor(1 / rest));
        rest = 1 / rest - static_cast<double>(whole);
        const Fraction next(whole * best.numerator() + before.numerator(),
                            whole * best.denominator() + denominatorBefore);
        if (next.denominator() > 10'000'000)
            break;
        denominatorBefore = best.denominator();
        before = std::exchange(best, next);
    }
    return best;
}

} // namespace

std::span<const Method> namedMethods() {
    // A node is {position, weight}, and a fraction {numerator, denominator}.
    static const std::vector<Method> table{
        {"midpoint", "midpoint", {{{1, 2}, {1, 1}}}},
        {"trapezoidal", "trapezoidal", {{{0, 1}, {1, 2}}, {{1, 1}, {1, 2}}}},
        {"simpson", "Simpson", {{{0, 1}, {1, 6}}, {{1, 2}, {2, 3}}, {{1, 1}, {1, 6}}}},
    };
    return table;
}

Method::Method(std::string key, std::string shown, std::vector<ExactNode> nodes)
    : name(std::move(key)), label(std::move(shown)), quadrature(std::move(nodes)) {
    Fraction sum;
    double last = -1;
    bool right = true;
    for (std::size_t i = 0; i < quadrature.size(); ++i) {
        const auto [position, weight] = quadrature[i];
        right = right && position.value() >= 0 && position.value() > last &&
                quadrature[quadrature.size() - 1 - i] == ExactNode{1 - position, weight};
        last = position.value();
        sum = sum + weight;
    }
    if (!right || sum != 1)
        throw InputError({"rule", "the nodes of a quadrature must rise within 0 to 1 and be symmetric about 1/2, and "
                                  "its weights must add up to 1"});
}

Method::Method(Rule rule) {
    if (static_cast<std::size_t>(rule) >= namedMethods().size())
        throw InputError({"rule", "there is no rule of this number"});
    *this = namedMethods()[static_cast<std::size_t>(rule)];
}

Method methodOf(Tableau tableau) {
    validate(tableau);
    Method method = ownMethod("custom Runge–Kutta");
    method.type = RuleType::RungeKutta;
    method.tableau = std::move(tableau);
    return method;
}

Method methodOf(TypedQuadrature quadrature) {
    validate(quadrature);
    Method method = ownMethod("custom");
    method.typed = std::move(quadrature);
    return method;
}

Rule ruleOf(const Method& method) {
    const std::span<const Method> table = namedMethods();
    if (method.type != RuleType::Quadrature)
        return static_cast<Rule>(table.size());
    return static_cast<Rule>(std::ranges::find(table, method.quadrature, &Method::quadrature) - table.begin());
}

Method blendOf(double theta) {
    if (std::isnan(theta) || theta < 0 || theta > 1)
        throw InputError({"rule", "the blend θ must be from 0, the midpoint rule, to 1, the trapezoidal rule, not " +
                                      exactText(theta)});
    const Fraction blend = fractionFor(theta);
    const Fraction half(1, 2);
    std::vector<ExactNode> nodes{{0, half * blend}, {half, 1 - blend}, {1, half * blend}};
    std::erase_if(nodes, [](const ExactNode& node) { return node.weight == 0; });
    const Method method(exactText(blend.value()), "θ = " + roundedText(blend.value()), std::move(nodes));
    const auto row = static_cast<std::size_t>(ruleOf(method));
    return row < namedMethods().size() ? namedMethods()[row] : method;
}

Method withRule(Method method, const Method& rule) {
    method.name = rule.name;
    method.label = rule.label;
    method.quadrature = rule.quadrature;
    method.type = rule.type;
    method.tableau = rule.tableau;
    method.typed = rule.typed;
    const Variant variant = method.variant;
    return withVariant(std::move(method), variant);
}

Method withVariant(Method method, Variant variant) {
    method.variant = method.type == RuleType::Quadrature ? variant : Variant::Plain;
    if (method.variant != Variant::Filtered)
        method.filter = {};
    return method;
}

bool sameButForTitle(Method a, const Method& b) {
    a.title = b.title;
    return a == b;
}

bool hasAction(const Method& method) {
    return offers(method, Capability::FullSystem);
}

int keptOrder(const Method& method, int order) {
    return offers(method, Capability::OddOrders) ? order : order - order % 2;
}

std::string phraseFor(const Method& method) {
    const std::string variant = method.variant == Variant::Plain ? "" : std::string(rowOf(method.variant).name) + " ";
    return "the " + variant + method.label + (method.type == RuleType::Quadrature ? " rule" : " method");
}

std::vector<QuadratureNode> nodesOf(const Method& method) {
    std::vector<QuadratureNode> nodes;
    nodes.reserve(method.quadrature.size());
    for (const auto& [position, weight] : method.quadrature)
        nodes.push_back({position.value(), weight.value()});
    if (!method.typed)
        return nodes;
    for (std::size_t i = 0; i < method.typed->nodes.size(); ++i)
        nodes.push_back({method.typed->nodes[i].value, method.typed->weights.at(i).value});
    std::ranges::sort(nodes, {}, &QuadratureNode::position);
    // The action relies on an exact symmetry, which the rounding of typed nodes may have spoiled.
    for (std::size_t i = 0; 2 * i < nodes.size(); ++i) {
        QuadratureNode& mirror = nodes[nodes.size() - 1 - i];
        if (&mirror == &nodes[i])
            mirror.position = 0.5;
        nodes[i] = {1 - mirror.position, mirror.weight};
    }
    return nodes;
}

Fraction spreadOf(const Method& method) {
    if (method.typed)
        return simpleFractionNear(Quadrature(method).spread.factor);
    Fraction sum;
    for (const auto& [position, weight] : method.quadrature)
        sum = sum + weight * (1 - 2 * position) * (1 - 2 * position);
    return sum;
}

} // namespace parasol
