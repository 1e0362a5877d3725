#include "core/scene/method_list.h"

#include "core/formula/text.h"
#include "core/numbers/number_text.h"
#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/values.h"

#include <cmath>

namespace parasol {
namespace {

constexpr const char* listExample = R"([{"rule": "midpoint"}, {"rule": 0.6, "variant": "projected"}])";

std::vector<std::string> methodKeys() {
    return {"rule", "variant", "nu", "share", "h", "start", "order", "label"};
}

void checkCount(std::size_t count) {
    if (count == 0)
        throw InputError({"methods", std::string("the list is empty; give one to four methods, as in ") + listExample});
    if (count > limits::methods)
        throw InputError({"methods", "there are " + text::grouped(count) + " methods, and the limit is " +
                                         text::grouped(limits::methods) + "; give one to four"});
}

Variant variantFrom(const Entry& entry) {
    std::vector<std::string> names;
    for (const VariantRow& row : variants())
        names.emplace_back(row.name);
    return static_cast<Variant>(choiceFrom(entry.string(), names, entry.key()));
}

Coefficients coefficientsFrom(const Entry& list) {
    Coefficients coefficients;
    for (const Entry& entry : list.items(R"([0.25, "3/4"])")) {
        // Reading the number first gives a faulty formula its message, with the place.
        const double value = entry.number();
        coefficients.push_back(entry.json().is_string() ? Coefficient(entry.string()) : Coefficient(value));
    }
    return coefficients;
}

/// A tableau may be given with its nodes, as books print it.
void checkNodes(const Entry& entry, const Tableau& tableau) {
    const Coefficients nodes = coefficientsFrom(entry);
    for (std::size_t i = 0; i < tableau.a.size(); ++i) {
        double sum = 0;
        for (const Coefficient& coefficient : tableau.a[i])
            sum += coefficient.value;
        if (nodes.size() != tableau.a.size() || std::abs(nodes[i].value - sum) > 1e-12)
            throw InputError({entry.key(), "must hold the sum of each row of A, and row " + std::to_string(i + 1) +
                                               " adds up to " + roundedText(sum) + "; c can also be left out"});
    }
}

template <class Rule>
Method ownMethod(const Entry& entry, Rule rule) {
    try {
        return methodOf(std::move(rule));
    } catch (const InputError& error) {
        throw InputError({entry.key() + "." + error.problem().key, error.problem().message});
    }
}

Json jsonOf(const Coefficients& coefficients) {
    Json list = Json::array();
    for (const Coefficient& each : coefficients)
        list.push_back(each == Coefficient(each.value) ? Json(each.value) : Json(each.text));
    return list;
}

Json ruleJson(const Method& method) {
    const auto isItsRule = [&](const Method& rule) { return withRule(method, rule) == method; };
    if (std::ranges::any_of(oneStepMethods(), isItsRule))
        return method.name;
    if (method.typed)
        return {{"nodes", jsonOf(method.typed->nodes)}, {"weights", jsonOf(method.typed->weights)}};
    if (method.tableau) {
        Json rows = Json::array();
        for (const Coefficients& row : method.tableau->a)
            rows.push_back(jsonOf(row));
        return {{"A", rows}, {"b", jsonOf(method.tableau->b)}};
    }
    if (const auto row = static_cast<std::size_t>(ruleOf(method)); row < namedMethods().size())
        return namedMethods()[row].name;
    if (const double theta = spreadOf(method).value();
        theta >= 0 && theta <= 1 && blendOf(theta).quadrature == method.quadrature)
        return theta;
    throw InputError({"methods", "a scene file has no name for the quadrature of " + phraseFor(method)});
}

Method readMethod(const Entry& entry, std::vector<std::string>& warnings) {
    if (entry.json().is_string() || entry.json().is_number())
        return ruleFrom(entry.string(), entry.key());
    Method method = readRule(entry.require("rule", R"("midpoint")", methodKeys()), warnings);
    if (const auto variant = entry.find("variant"))
        method.variant = variantFrom(*variant);
    // Verlet's method is staggered whether or not the file says so.
    if (method.type == RuleType::Staggered && method.variant == Variant::Staggered)
        method.variant = Variant::Plain;
    if (const auto label = entry.find("label"))
        method.title = label->string();
    for (const auto& [key, number] : {std::pair("nu", &Filter::nu), std::pair("share", &Filter::share)})
        if (const auto given = entry.find(key)) {
            const double value = shareFrom(given->number(), given->key());
            if (method.variant == Variant::Filtered)
                method.filter.*number = value;
            else
                warnings.push_back(given->key() +
                                   R"(: only a method with "variant": "filtered" has a filter, so this is ignored)");
        }
    if (const auto h = entry.find("h"))
        method.h = h->number();
    if (const auto start = entry.find("start"))
        method.start = startFrom(start->string(), start->key());
    if (const auto order = entry.find("order"))
        method.order = static_cast<int>(wholeNumberFrom(order->number(), 0, limits::order, order->key()));
    return method;
}

Json methodJson(const Method& method) {
    Json json = Json::object();
    json["rule"] = ruleJson(method);
    if (method.variant != Variant::Plain)
        json["variant"] = rowOf(method.variant).name;
    if (method.variant == Variant::Filtered) {
        json["nu"] = method.filter.nu;
        json["share"] = method.filter.share;
    }
    if (method.h)
        json["h"] = *method.h;
    if (method.start)
        json["start"] = nameOf(*method.start);
    if (method.order)
        json["order"] = *method.order;
    if (!method.title.empty())
        json["label"] = method.title;
    return json;
}

} // namespace

Method readRule(const Entry& entry, std::vector<std::string>& warnings) {
    if (!entry.json().is_object())
        return ruleFrom(entry.string(), entry.key());
    const bool isQuadrature = entry.find("nodes") || entry.find("weights");
    const std::vector<std::string> keys =
        isQuadrature ? std::vector<std::string>{"nodes", "weights"} : std::vector<std::string>{"A", "b", "c"};
    const auto numbers = [&](const char* key, const char* example) {
        return coefficientsFrom(entry.require(key, example, keys));
    };
    entry.unknownMembers(keys, warnings);
    if (isQuadrature)
        return ownMethod(entry, TypedQuadrature{numbers("nodes", "[0, 1]"), numbers("weights", "[0.5, 0.5]")});
    constexpr const char* example = R"([[0, 0], ["2/3", 0]])";
    Tableau tableau;
    for (const Entry& row : entry.require("A", example, keys).items(example))
        tableau.a.push_back(coefficientsFrom(row));
    tableau.b = numbers("b", "[0.25, 0.75]");
    Method method = ownMethod(entry, tableau);
    if (const auto nodes = entry.find("c"))
        checkNodes(*nodes, tableau);
    return method;
}

int oldestFormatFor(const Method& method) {
    const bool inSecond = method.type == RuleType::Quadrature && !method.typed &&
                          method.variant != Variant::Staggered && method.title.empty();
    return inSecond ? 2 : 3;
}

std::vector<Method> readMethods(const Entry& list, Json& unknown, std::vector<std::string>& warnings) {
    const std::vector<Entry> entries = list.items(listExample);
    checkCount(entries.size());
    std::vector<Method> methods;
    Json members = Json::array();
    bool any = false;
    for (const Entry& entry : entries) {
        methods.push_back(readMethod(entry, warnings));
        members.push_back(entry.json().is_object() ? entry.unknownMembers(methodKeys(), warnings) : Json::object());
        any = any || !members.back().empty();
    }
    if (any)
        unknown = std::move(members);
    return methods;
}

Json methodsJson(std::span<const Method> methods, const Json& unknown) {
    checkCount(methods.size());
    Json list = Json::array();
    for (std::size_t i = 0; i < methods.size(); ++i) {
        list.push_back(methodJson(methods[i]));
        if (unknown.is_array() && unknown.size() == methods.size())
            restoreUnknown(list.back(), unknown[i], methodKeys());
    }
    return list;
}

} // namespace parasol
