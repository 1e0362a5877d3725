#pragma once

// Single values as a scene file or an option gives them. Each function throws InputError with the given key.

#include "core/scene/scene.h"

namespace parasol {

/// parseNumber(), with a key.
double numberFrom(std::string_view text, const std::string& key);

/// The value, if it is a whole number within these bounds.
std::size_t wholeNumberFrom(double value, std::size_t least, std::size_t most, const std::string& key);

/// The value, if it is from 0 to 1.
double shareFrom(double value, const std::string& key);

/// The index of the choice that the text names, in any letter case.
std::size_t choiceFrom(std::string_view text, std::span<const std::string> choices, const std::string& key);

Start startFrom(std::string_view text, const std::string& key);
SystemKind kindFrom(std::string_view text, const std::string& key);

} // namespace parasol
