#include "core/scene/method_list.h"

#include "core/formula/text.h"
#include "core/scene/limits.h"
#include "core/scene/method_choice.h"
#include "core/scene/values.h"

namespace parasol {
namespace {

constexpr const char* listExample = R"([{"rule": "midpoint"}, {"rule": 0.6, "variant": "projected"}])";

std::vector<std::string> methodKeys() {
    return {"rule", "variant", "nu", "share", "h", "start", "order"};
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

Method readMethod(const Entry& entry, std::vector<std::string>& warnings) {
    if (entry.json().is_string() || entry.json().is_number())
        return ruleFrom(entry.string(), entry.key());
    const Entry rule = entry.require("rule", R"("midpoint")", methodKeys());
    Method method = ruleFrom(rule.string(), rule.key());
    if (const auto variant = entry.find("variant"))
        method.variant = variantFrom(*variant);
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
    const double theta = spreadOf(method).value();
    if (const auto row = static_cast<std::size_t>(ruleOf(method)); row < namedMethods().size())
        json["rule"] = namedMethods()[row].name;
    else if (theta >= 0 && theta <= 1 && blendOf(theta).quadrature == method.quadrature)
        json["rule"] = theta;
    else
        throw InputError({"methods", "a scene file has no name for the quadrature of " + phraseFor(method)});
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
    return json;
}

} // namespace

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
