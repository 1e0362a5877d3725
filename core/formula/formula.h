#pragma once

#include "core/formula/input_error.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace parasol {

enum class Function { Sin, Cos, Tan, Exp, Log, Sqrt, Sinh, Cosh, Tanh, Asin, Acos, Atan };

/// A formula as it was typed. Operands come before their node and the root is last, so one loop evaluates it.
struct Formula {
    enum class Kind { Number, Pi, Name, Add, Subtract, Multiply, Divide, Power, Negate, Call };

    struct Node {
        Kind kind = Kind::Number;
        int left = -1;                     ///< Index of the first, or only, operand.
        int right = -1;                    ///< Index of the second operand.
        int name = -1;                     ///< Name: index into the names given to the parser.
        Function function = Function::Sin; ///< Call.
        double value = 0;                  ///< Number.
        std::string literal{};             ///< Number: its ASCII text, such as "2.5e-3", for exact arithmetic.
    };

    std::vector<Node> nodes;
};

/// Parses UTF-8 text that may use the given names. Throws InputError with the place of the fault.
Formula parseFormula(std::string_view text, std::span<const std::string> names);

/// Reads one number as people type it into a field: `0.35`, `0,35`, `1e-3`, `pi/2`. Throws InputError.
double parseNumber(std::string_view text);

/// Whether the text can name a variable or a parameter: a name to the parser, and no function or constant.
bool isValidName(std::string_view text);

} // namespace parasol
