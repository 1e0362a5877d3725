#pragma once

// The value of a formula in any kind of number, from a double to an expression of the computer algebra.

#include "core/formula/functions.h"

#include <numbers>

namespace parasol {

inline double call(Function function, double x, double y = 0) {
    return rowOf(function).value(x, y);
}

double power(double base, double exponent);

/// What evaluate() asks of a number type beside + and −. It finds a type's own call() and power() by their arguments.
template <class T>
struct Arithmetic {
    static T number(const Formula::Node& node) { return T(node.value); }
    static T pi() { return T(std::numbers::pi); }
    static T product(const T& a, const T& b) { return a * b; }
    static T quotient(const T& a, const T& b) { return a / b; }
    static T raised(const T& base, const T& exponent) { return power(base, exponent); }

    /// Only for a function that is not defined by others.
    static T called(Function function, const T& x, const T& y) { return call(function, x, y); }
};

template <class T, class Rules = Arithmetic<T>>
T evaluate(const Formula& formula, const std::vector<T>& names) {
    using Kind = Formula::Kind;
    std::vector<T> values;
    values.reserve(formula.nodes.size());
    const T zero(0);
    const auto valueOf = [&](const Formula::Node& node) -> T {
        const T& a = node.left < 0 ? zero : values[node.left];
        const T& b = node.right < 0 ? zero : values[node.right];
        switch (node.kind) {
        case Kind::Number: return Rules::number(node);
        case Kind::Pi: return Rules::pi();
        case Kind::Name: return names[node.name];
        case Kind::Add: return a + b;
        case Kind::Subtract: return a - b;
        case Kind::Multiply: return Rules::product(a, b);
        case Kind::Divide: return Rules::quotient(a, b);
        case Kind::Power: return Rules::raised(a, b);
        case Kind::Negate: return zero - a;
        case Kind::Call: break;
        }
        const Formula& definition = formulasOf(node.function).definition;
        return definition.nodes.empty() ? Rules::called(node.function, a, b) : evaluate<T, Rules>(definition, {a, b});
    };
    for (const Formula::Node& node : formula.nodes)
        values.push_back(valueOf(node));
    return values.back();
}

} // namespace parasol
