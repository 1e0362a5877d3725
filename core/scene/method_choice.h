#pragma once

// The lists of methods that the key `rule`, the option --rule and the window offer.

#include "core/scene/scene.h"

namespace parasol {

struct MethodChoice {
    std::string name;
    std::string label;
    std::vector<Method> methods;
};

/// Each named method by itself, and then the paper's two side by side.
std::span<const MethodChoice> methodChoices();

/// The index of the scene's methods among methodChoices(), or their number if it has another list.
std::size_t methodChoiceOf(const Scene& scene);

/// The methods of the choice that the text names, in any letter case. Throws InputError with this key.
std::vector<Method> methodsFrom(std::string_view text, const std::string& key);

} // namespace parasol
