#include "core/scene/method_names.h"

#include "core/numbers/number_text.h"

#include <algorithm>
#include <functional>

namespace parasol {
namespace {

using Texts = std::vector<std::string>;

/// One text for each method. An empty one means that the property does not apply to it.
template <class TextOf>
Texts eachOf(const Scene& scene, TextOf textOf) {
    Texts texts;
    for (const Method& method : methodsOf(scene))
        texts.emplace_back(std::invoke(textOf, method));
    return texts;
}

bool differ(Texts texts) {
    std::erase(texts, "");
    return std::ranges::adjacent_find(texts, std::not_equal_to()) != texts.end();
}

std::string joinedBy(const std::string& separator, const std::string& first, const std::string& second) {
    return first.empty() || second.empty() ? first + second : first + separator + second;
}

void appendIfDifferent(Texts& titles, const std::string& separator, const Texts& property) {
    for (std::size_t i = 0; differ(property) && i < titles.size(); ++i)
        titles[i] = joinedBy(separator, titles[i], property[i]);
}

Texts variantsOf(const Scene& scene) {
    return eachOf(scene, [](const Method& method) { return rowOf(method.variant).name; });
}

/// Methods that share an order have it in common, even if an odd one does not count for all of them.
int shownOrder(const Scene& scene, const Method& method) {
    const int order = orderOf(scene, method);
    const auto keepsIt = [&](const Method& other) { return keptOrder(other, order) == order; };
    return std::ranges::any_of(methodsOf(scene), keepsIt) ? order : keptOrder(method, order);
}

/// What differs beside the rule and the variant.
Texts settingsOf(const Scene& scene) {
    const auto ofFilter = [&](const char* name, double Filter::*number) {
        return eachOf(scene, [&](const Method& method) {
            return method.variant == Variant::Filtered ? name + roundedText(method.filter.*number) : "";
        });
    };
    const auto step = [&](const Method& method) { return "h = " + roundedText(stepOf(scene, method)); };
    const auto start = [&](const Method& method) {
        return offers(method, Capability::SecondPoint) ? std::string(nameOf(startOf(scene, method))) + " start" : "";
    };
    const auto order = [&](const Method& method) { return "order " + std::to_string(shownOrder(scene, method)); };
    Texts settings(methodsOf(scene).size());
    for (const Texts& property : {ofFilter("ν = ", &Filter::nu), ofFilter("s = ", &Filter::share), eachOf(scene, step),
                                  eachOf(scene, start), eachOf(scene, order)})
        appendIfDifferent(settings, ", ", property);
    return settings;
}

Texts numberedWhereEqual(const Texts& texts) {
    Texts numbered = texts;
    for (std::size_t i = 0; i < texts.size(); ++i)
        if (std::ranges::count(texts, texts[i]) > 1)
            numbered[i].append(" (").append(std::to_string(i + 1)).append(")");
    return numbered;
}

std::string variantUnlessPlain(const Method& method) {
    return method.variant == Variant::Plain ? "" : std::string(rowOf(method.variant).name);
}

} // namespace

std::vector<std::string> methodTitles(const Scene& scene) {
    const std::vector<Method> methods = methodsOf(scene);
    const Texts rules = eachOf(scene, &Method::label);
    const Texts settings = settingsOf(scene);
    const bool variantsDiffer = differ(variantsOf(scene));
    Texts titles;
    for (std::size_t i = 0; i < methods.size(); ++i) {
        const std::string whole = joinedBy(" ", variantUnlessPlain(methods[i]), rules[i]);
        const std::string own = differ(rules)    ? (variantsDiffer ? whole : rules[i])
                                : variantsDiffer ? std::string(rowOf(methods[i].variant).name)
                                                 : "";
        if (!methods[i].title.empty())
            titles.push_back(methods[i].title);
        else
            titles.push_back(own.empty() && settings[i].empty() ? whole : joinedBy(", ", own, settings[i]));
    }
    return numberedWhereEqual(titles);
}

std::string sharedTitle(const Scene& scene) {
    const Method first = methodsOf(scene).front();
    const bool rulesDiffer = differ(eachOf(scene, &Method::label));
    const bool variantsDiffer = differ(variantsOf(scene));
    if (!rulesDiffer && !variantsDiffer && !differ(settingsOf(scene)))
        return {};
    return joinedBy(" ", variantsDiffer ? "" : variantUnlessPlain(first), rulesDiffer ? "" : first.label);
}

std::vector<std::string> methodPhrases(const Scene& scene) {
    Texts phrases = eachOf(scene, phraseFor);
    const Texts settings = settingsOf(scene);
    for (std::size_t i = 0; i < phrases.size(); ++i)
        if (!settings[i].empty())
            phrases[i].append(" (").append(settings[i]).append(")");
    return numberedWhereEqual(phrases);
}

} // namespace parasol
