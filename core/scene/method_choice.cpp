#include "core/scene/method_choice.h"

#include "core/scene/values.h"

#include <algorithm>

namespace parasol {

std::span<const MethodChoice> methodChoices() {
    static const std::vector<MethodChoice> choices = [] {
        std::vector<MethodChoice> all;
        for (const Method& method : namedMethods())
            all.push_back({method.name, method.label, {method}});
        const std::string both(nameOf(RuleChoice::Both));
        all.push_back({both, both, methodsOf({.rule = RuleChoice::Both})});
        return all;
    }();
    return choices;
}

std::size_t methodChoiceOf(const Scene& scene) {
    const std::span<const MethodChoice> choices = methodChoices();
    return static_cast<std::size_t>(std::ranges::find(choices, methodsOf(scene), &MethodChoice::methods) -
                                    choices.begin());
}

std::vector<Method> methodsFrom(std::string_view text, const std::string& key) {
    std::vector<std::string> names;
    for (const MethodChoice& choice : methodChoices())
        names.push_back(choice.name);
    return methodChoices()[choiceFrom(text, names, key)].methods;
}

} // namespace parasol
