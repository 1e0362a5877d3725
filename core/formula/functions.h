#pragma once

// The functions that a formula can call. All that the parser, the number types and the algebra know of one is its row
// in functions.cpp, and a Function is the index of that row.

#include "core/formula/formula.h"

#include <array>
#include <optional>

namespace parasol {

/// How the Taylor coefficients of a function of a series follow one another. The first suits every function, and the
/// others are short cuts.
enum class Recurrence { FromSlopes, Exponential, SquareRoot, Sine, Cosine, Sinh, Cosh, Tan, Tanh };

/// Where a function does something that a long step of the reference flow could jump over.
enum class Feature {
    None,     ///< It varies alike everywhere, as the sine does.
    NearZero, ///< For arguments of a size up to some tens. It is monotonic on each side of zero.
    AtZero,   ///< It, or its slope, has a pole at zero.
    Switch,   ///< It changes its formula where x − y is zero; with one argument, y is zero.
};

/// The formulas in a row are in the arguments x and y, and a slope may also use the function's own value f.
struct FunctionRow {
    std::string_view name;
    std::string_view alias{};
    int arity = 1;

    /// A function that is defined in terms of other rows needs nothing below.
    std::string_view definition{};

    double (*value)(double x, double y) = nullptr;
    std::array<std::string_view, 2> slopes{};
    Recurrence recurrence = Recurrence::FromSlopes;
    Feature feature = Feature::NearZero;
    bool restrictsDomain = false;
    std::string_view farOut{}; ///< Its form where x, or the value, is too large for a double.
    std::string_view tex{};    ///< The TeX command without its backslash, if TeX has one.
};

/// A row's formulas, parsed. One that the row does not have has no nodes.
struct FunctionFormulas {
    Formula definition;
    std::array<Formula, 2> slopes;
    Formula farOut;
};

std::span<const FunctionRow> functionRows();
const FunctionRow& rowOf(Function function);
const FunctionFormulas& formulasOf(Function function);

/// By its lower-case name or alias.
std::optional<Function> functionNamed(std::string_view name);

/// Whether no variable or parameter may have the function's name. Any other function gives way to such a name, so a
/// new row never changes what a saved scene means.
constexpr bool isReserved(Function function) {
    return function <= Function::Atan;
}

} // namespace parasol
