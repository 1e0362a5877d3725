#pragma once

// The lists of methods that the key `rule`, the option --rule and the window offer.

#include "core/scene/scene.h"

namespace parasol {

struct MethodChoice {
    std::string name;
    std::string label;
    std::vector<Method> methods;
};

/// Each of the paper's two rules by itself, and then both side by side: all that format 1 can name.
std::span<const MethodChoice> methodChoices();

/// The index of the scene's methods among methodChoices(), or their number if it has another list.
std::size_t methodChoiceOf(const Scene& scene);

/// The plain method that a name in any letter case, or a blend θ, stands for. Throws InputError with this key.
Method ruleFrom(std::string_view text, const std::string& key);

/// The same, or the two methods of "both".
std::vector<Method> methodsFrom(std::string_view text, const std::string& key);

} // namespace parasol
