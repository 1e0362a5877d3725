#include "core/formula/functions.h"

#include <algorithm>
#include <cmath>

namespace parasol {
namespace {

using enum Recurrence;
using enum Feature;

// The first twelve are in the order of Function's enumerators. A row that is named like one of C's functions runs on
// SLEEF's vector version in maps, and any other runs there lane by lane.
// clang-format off
constexpr FunctionRow rows[]{
    {.name = "sin", .value = [](double x, double) { return std::sin(x); }, .slopes = {"cos(x)"},
     .recurrence = Sine, .feature = None, .tex = "sin"},
    {.name = "cos", .value = [](double x, double) { return std::cos(x); }, .slopes = {"-sin(x)"},
     .recurrence = Cosine, .feature = None, .tex = "cos"},
    {.name = "tan", .value = [](double x, double) { return std::tan(x); }, .slopes = {"1 + f^2"},
     .recurrence = Tan, .feature = None, .tex = "tan"},
    {.name = "exp", .value = [](double x, double) { return std::exp(x); }, .slopes = {"f"},
     .recurrence = Exponential, .tex = "exp"},
    {.name = "log", .alias = "ln", .value = [](double x, double) { return std::log(x); }, .slopes = {"1/x"},
     .feature = AtZero, .restrictsDomain = true, .tex = "log"},
    {.name = "sqrt", .value = [](double x, double) { return std::sqrt(x); }, .slopes = {"0.5/f"},
     .recurrence = SquareRoot, .feature = AtZero, .restrictsDomain = true},
    {.name = "sinh", .value = [](double x, double) { return std::sinh(x); }, .slopes = {"cosh(x)"},
     .recurrence = Sinh, .farOut = "(exp(x) - exp(-x))/2", .tex = "sinh"},
    {.name = "cosh", .value = [](double x, double) { return std::cosh(x); }, .slopes = {"sinh(x)"},
     .recurrence = Cosh, .farOut = "(exp(x) + exp(-x))/2", .tex = "cosh"},
    {.name = "tanh", .value = [](double x, double) { return std::tanh(x); }, .slopes = {"1 - f^2"},
     .recurrence = Tanh, .tex = "tanh"},
    {.name = "asin", .alias = "arcsin", .value = [](double x, double) { return std::asin(x); },
     .slopes = {"1/sqrt(1 - x^2)"}, .restrictsDomain = true, .tex = "arcsin"},
    {.name = "acos", .alias = "arccos", .value = [](double x, double) { return std::acos(x); },
     .slopes = {"-1/sqrt(1 - x^2)"}, .restrictsDomain = true, .tex = "arccos"},
    {.name = "atan", .alias = "arctan", .value = [](double x, double) { return std::atan(x); },
     .slopes = {"1/(1 + x^2)"}, .tex = "arctan"},

    {.name = "sec", .definition = "1/cos(x)"},
    {.name = "csc", .definition = "1/sin(x)"},
    {.name = "cot", .definition = "cos(x)/sin(x)"},
    {.name = "sech", .definition = "1/cosh(x)"},
    {.name = "asinh", .alias = "arsinh", .value = [](double x, double) { return std::asinh(x); },
     .slopes = {"1/sqrt(x^2 + 1)"}, .farOut = "sign(x)*log(2*abs(x))"},
    {.name = "acosh", .alias = "arcosh", .value = [](double x, double) { return std::acosh(x); },
     .slopes = {"1/sqrt(x^2 - 1)"}, .restrictsDomain = true, .farOut = "log(2*x)"},
    {.name = "atanh", .alias = "artanh", .value = [](double x, double) { return std::atanh(x); },
     .slopes = {"1/(1 - x^2)"}, .restrictsDomain = true},
    {.name = "expm1", .value = [](double x, double) { return std::expm1(x); }, .slopes = {"exp(x)"},
     .farOut = "exp(x) - 1"},
    {.name = "log1p", .value = [](double x, double) { return std::log1p(x); }, .slopes = {"1/(1 + x)"},
     .restrictsDomain = true, .farOut = "log(1 + x)"},
    {.name = "log10", .definition = "log(x)/log(10)"},
    {.name = "cbrt", .value = [](double x, double) { return std::cbrt(x); }, .slopes = {"1/(3*f^2)"},
     .feature = AtZero, .farOut = "sign(x)*abs(x)^(1/3)"},
    {.name = "erf", .value = [](double x, double) { return std::erf(x); }, .slopes = {"2/sqrt(pi)*exp(-x^2)"}},
    {.name = "abs", .definition = "x*sign(x)"},
    {.name = "sign", .alias = "sgn", .value = [](double x, double) { return x > 0 ? 1 : x < 0 ? -1 : x; },
     .slopes = {"0"}, .feature = Switch},

    {.name = "atan2", .arity = 2, .value = [](double x, double y) { return std::atan2(x, y); },
     .slopes = {"y/(x^2 + y^2)", "-x/(x^2 + y^2)"}, .feature = None},
    {.name = "hypot", .arity = 2, .definition = "sqrt(x^2 + y^2)"},
    {.name = "pow", .arity = 2, .definition = "x^y"},
    {.name = "min", .arity = 2, .value = [](double x, double y) { return x < y || std::isnan(x) ? x : y; },
     .slopes = {"(1 - sign(x - y))/2", "(1 + sign(x - y))/2"}, .feature = Switch, .tex = "min"},
    {.name = "max", .arity = 2, .value = [](double x, double y) { return x > y || std::isnan(x) ? x : y; },
     .slopes = {"(1 + sign(x - y))/2", "(1 - sign(x - y))/2"}, .feature = Switch, .tex = "max"},
};
// clang-format on

static_assert(rows[static_cast<std::size_t>(Function::Atan)].name == "atan");

std::vector<FunctionFormulas> parsedRows() {
    const std::vector<std::string> names{"x", "y", "f"};
    const auto parsed = [&](std::string_view text) { return text.empty() ? Formula() : parseFormula(text, names); };
    std::vector<FunctionFormulas> formulas;
    for (const FunctionRow& row : rows)
        formulas.push_back(
            {parsed(row.definition), {parsed(row.slopes[0]), parsed(row.slopes[1])}, parsed(row.farOut)});
    return formulas;
}

} // namespace

std::span<const FunctionRow> functionRows() {
    return rows;
}

const FunctionRow& rowOf(Function function) {
    return rows[static_cast<std::size_t>(function)];
}

const FunctionFormulas& formulasOf(Function function) {
    static const std::vector<FunctionFormulas> formulas = parsedRows();
    return formulas[static_cast<std::size_t>(function)];
}

std::optional<Function> functionNamed(std::string_view name) {
    const auto* row = std::ranges::find_if(
        rows, [name](const FunctionRow& own) { return name == own.name || (!name.empty() && name == own.alias); });
    return row == std::end(rows) ? std::nullopt : std::optional(static_cast<Function>(row - rows));
}

} // namespace parasol
