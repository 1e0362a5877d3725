#include "ui/edits/rule_choices.h"

#include "ui/view/words.h"

#include <algorithm>

namespace parasol {
namespace {

using Kind = RuleEntry::Kind;

RuleFamily familyOf(const Method& method) {
    if (method.tableau)
        return isExplicit(*method.tableau) ? RuleFamily::Explicit : RuleFamily::Implicit;
    return isStaggered(method) ? RuleFamily::Staggered : RuleFamily::TwoStep;
}

Coefficients typed(std::initializer_list<std::string_view> formulas) {
    return Coefficients(formulas.begin(), formulas.end());
}

std::vector<RuleEntry> allEntries() {
    std::vector<RuleEntry> entries;
    const auto add = [&](Kind kind, const std::string& name, const Method& method) {
        entries.push_back(
            {familyOf(method), kind, capitalised(name), QString::fromStdString(summaryOf(method)), method});
    };
    for (const std::span<const Method> table : {namedMethods(), oneStepMethods()})
        for (const Method& method : table)
            add(Kind::Named, method.label, method);
    add(Kind::Blend, "blend", blendOf(0.5));
    add(Kind::Named, "staggered midpoint", withVariant(Rule::Midpoint, Variant::Staggered));
    // These start as Ralston's method and as Gauss's quadrature, which the list does not have.
    entries.push_back({RuleFamily::Own, Kind::OwnTableau, "Own tableau", "any Runge–Kutta method",
                       methodOf(Tableau{{typed({"0", "0"}), typed({"2/3", "0"})}, typed({"1/4", "3/4"})})});
    entries.push_back(
        {RuleFamily::Own, Kind::OwnQuadrature, "Own quadrature", "any symmetric nodes and weights, with each variant",
         methodOf(TypedQuadrature{typed({"1/2 - sqrt(3)/6", "1/2 + sqrt(3)/6"}), typed({"1/2", "1/2"})})});
    std::ranges::stable_sort(entries, {}, &RuleEntry::family);
    return entries;
}

Coefficient coefficientOf(Fraction fraction) {
    const std::string below = fraction.denominator() == 1 ? "" : "/" + std::to_string(fraction.denominator());
    return Coefficient(std::to_string(fraction.numerator()) + below);
}

} // namespace

std::span<const RuleEntry> ruleEntries() {
    static const std::vector<RuleEntry> entries = allEntries();
    return entries;
}

QString headingOf(RuleFamily family) {
    switch (family) {
    case RuleFamily::TwoStep: return "The paper's two-step rules, named after their quadratures";
    case RuleFamily::Explicit: return "Explicit Runge–Kutta methods";
    case RuleFamily::Implicit: return "Implicit Runge–Kutta methods";
    case RuleFamily::Staggered: return "Staggered methods, for positions and momenta";
    case RuleFamily::Own: break;
    }
    return "Your own";
}

std::size_t entryOf(const Method& method) {
    const std::span<const RuleEntry> entries = ruleEntries();
    const Kind unnamed = method.tableau ? Kind::OwnTableau : method.typed ? Kind::OwnQuadrature : Kind::Blend;
    const auto fit = [&](const RuleEntry& entry) {
        const bool named = entry.kind == Kind::Named && entry.method.name == method.name;
        return std::array{named, named && entry.method.variant == method.variant, entry.kind == unnamed};
    };
    return std::size_t(std::ranges::max_element(entries, {}, fit) - entries.begin());
}

Method withEntry(const Method& method, const RuleEntry& entry) {
    if (entry.kind == Kind::OwnTableau && method.tableau)
        return withRule(method, methodOf(*method.tableau));
    if (entry.kind == Kind::OwnQuadrature && hasVariants(method))
        return withQuadrature(method, typedQuadratureOf(method));
    const Method chosen = withRule(method, entry.method);
    // The staggered variant is a family of its own in the list. The other variants go with any quadrature.
    return isStaggered(method) || isStaggered(entry.method) ? withVariant(chosen, entry.method.variant) : chosen;
}

bool sameRule(const Method& a, const Method& b) {
    return a.type == b.type && a.quadrature == b.quadrature && a.tableau == b.tableau && a.typed == b.typed;
}

bool hasVariants(const Method& method) {
    return method.type == RuleType::Quadrature;
}

bool isBlend(const Method& method) {
    return hasVariants(method) && !method.typed;
}

bool isStaggered(const Method& method) {
    return method.type == RuleType::Staggered || method.variant == Variant::Staggered;
}

TypedQuadrature typedQuadratureOf(const Method& method) {
    TypedQuadrature quadrature = method.typed.value_or(TypedQuadrature());
    for (const auto& [position, weight] : method.quadrature) {
        quadrature.nodes.push_back(coefficientOf(position));
        quadrature.weights.push_back(coefficientOf(weight));
    }
    return quadrature;
}

Method withQuadrature(const Method& method, TypedQuadrature quadrature) {
    const Method own = withRule(method, methodOf(std::move(quadrature)));
    return isStaggered(method) ? withVariant(own, Variant::Staggered) : own;
}

} // namespace parasol
