#pragma once

// The words, numbers and signs of a formula, in all the ways that people type them.

#include "core/formula/input_error.h"

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// The smallest piece of a formula. Only the parser uses it.
struct FormulaToken {
    enum class Kind { Number, Fraction, Superscript, Word, Plus, Minus, Times, Divide, Caret, Open, Close, Comma, End };

    Kind kind = Kind::End;
    TextSpan span{};

    /// Number: "2.5e-3". Fraction: "1/2" for ½. Superscript: "-2" for ⁻². Word: as typed, or "pi" for π and "sqrt" for
    /// √. Otherwise the ASCII form of the sign.
    std::string text{};
};

/// Splits UTF-8 text; the last token is End. Throws InputError.
std::vector<FormulaToken> tokenizeFormula(std::string_view formula);

/// One spelling for names that look alike: x₁ is x1, ϑ is θ, and the micro sign is μ.
std::string plainSpelling(std::string_view name);

} // namespace parasol
