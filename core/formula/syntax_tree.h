#pragma once

// A parsed formula, and its value.

#include <span>
#include <string>
#include <vector>

namespace parasol {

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

/// The formula's value for these values of its names. For occasional use: the integrators run a compiled tape.
double formulaValue(const Formula& formula, std::span<const double> names);

} // namespace parasol
