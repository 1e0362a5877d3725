#pragma once

// Text to a formula.

#include "core/formula/input_error.h"
#include "core/formula/syntax_tree.h"

#include <string_view>

namespace parasol {

namespace limits {
constexpr std::size_t formulaCharacters = 10'000;
constexpr std::size_t formulaNesting = 200;
constexpr std::size_t nameBytes = 64;
} // namespace limits

/// Parses UTF-8 text that may use the given names. Throws InputError with the place of the fault.
Formula parseFormula(std::string_view text, std::span<const std::string> names);

/// Whether the text can name a variable or a parameter: a name to the parser, and neither pi nor a reserved function.
bool isValidName(std::string_view text);

} // namespace parasol
