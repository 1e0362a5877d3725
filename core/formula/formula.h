#pragma once

#include "core/formula/input_error.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace parasol {

namespace limits {
constexpr std::size_t formulaCharacters = 10'000;
constexpr std::size_t formulaNesting = 200;
constexpr std::size_t nameBytes = 64;
} // namespace limits

/// An index into the table of functions, which is longer than this list: these are the ones whose names are reserved.
enum class Function { Sin, Cos, Tan, Exp, Log, Sqrt, Sinh, Cosh, Tanh, Asin, Acos, Atan };

/// A formula as it was typed. Operands come before their node and the root is last, so one loop evaluates it.
struct Formula {
    enum class Kind { Number, Pi, Name, Add, Subtract, Multiply, Divide, Power, Negate, Call };

    struct Node {
        Kind kind = Kind::Number;
        int left = -1;                     ///< Index of the first, or only, operand.
        int right = -1;                    ///< Index of the second operand or argument.
        int name = -1;                     ///< Name: index into the names given to the parser.
        Function function = Function::Sin; ///< Call.
        double value = 0;                  ///< Number.
        std::string literal{};             ///< Number: its ASCII text, such as "2.5e-3", for exact arithmetic.
    };

    std::vector<Node> nodes;
};

/// Parses UTF-8 text that may use the given names. Throws InputError with the place of the fault.
Formula parseFormula(std::string_view text, std::span<const std::string> names);

/// The formula's value for these values of its names. For occasional use: the integrators run a compiled tape.
double formulaValue(const Formula& formula, std::span<const double> names);

/// Reads one number as people type it into a field: `0.35`, `0,35`, `1e-3`, `pi/2`. Throws InputError.
double parseNumber(std::string_view text);

/// Whether the comma or point at this index could separate thousands as well as decimals, as in 1,500.
bool mayGroupThousands(std::string_view text, std::size_t separator);

/// Whether the text can name a variable or a parameter: a name to the parser, and neither pi nor a reserved function.
bool isValidName(std::string_view text);

} // namespace parasol
