#include "core/scene/method_choice.h"

#include "core/formula/text.h"
#include "core/formula/typed_number.h"

#include <algorithm>

namespace parasol {
namespace {

/// People write "explicit-euler", "Explicit Euler" and "explicit_euler".
std::string lettersOf(std::string_view name) {
    std::string letters = text::lowerCase(text::trimmed(name));
    std::erase_if(letters, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    return letters;
}

/// `others` are further words that the caller takes, for the message.
Method namedOrBlended(std::string_view text, const std::string& key, const std::vector<std::string>& others) {
    std::vector<std::string> names;
    for (const std::span<const Method> table : {namedMethods(), oneStepMethods()})
        for (const Method& method : table) {
            if (lettersOf(method.name) == lettersOf(text))
                return method;
            names.push_back(method.name);
        }
    double theta = 0;
    try {
        theta = parseNumber(text);
    } catch (const InputError&) {
        names.insert(names.end(), others.begin(), others.end());
        names.emplace_back("a blend θ from 0 to 1");
        throw InputError({key, "must be " + text::listOf(names, "or") + ", not " + text::inQuotes(text)});
    }
    try {
        return blendOf(theta);
    } catch (const InputError& error) {
        throw InputError({key, error.problem().message});
    }
}

} // namespace

std::span<const MethodChoice> methodChoices() {
    static const std::vector<MethodChoice> choices = [] {
        std::vector<MethodChoice> all;
        for (const RuleChoice choice : {RuleChoice::Midpoint, RuleChoice::Trapezoidal, RuleChoice::Both}) {
            const std::string name(nameOf(choice));
            all.push_back({name, name, methodsOf({.rule = choice})});
        }
        return all;
    }();
    return choices;
}

std::size_t methodChoiceOf(const Scene& scene) {
    const std::span<const MethodChoice> choices = methodChoices();
    return static_cast<std::size_t>(std::ranges::find(choices, methodsOf(scene), &MethodChoice::methods) -
                                    choices.begin());
}

Method ruleFrom(std::string_view text, const std::string& key) {
    return namedOrBlended(text, key, {});
}

std::vector<Method> methodsFrom(std::string_view text, const std::string& key) {
    const MethodChoice& both = methodChoices().back();
    return text::lowerCase(text::trimmed(text)) == both.name ? both.methods
                                                             : std::vector{namedOrBlended(text, key, {both.name})};
}

} // namespace parasol
