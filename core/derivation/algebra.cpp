#include "core/derivation/algebra.h"

namespace parasol::algebra {
namespace {

using namespace GiNaC;

unsigned holdSerial() {
    static const unsigned serial =
        function::register_new(function_options("held", 1)
                                   .eval_func(+[](const ex& value) -> ex {
                                       return is_a<add>(value) ? function(holdSerial(), value).hold() : value;
                                   })
                                   .derivative_func(+[](const ex&, unsigned) { return ex(1); }));
    return serial;
}

/// Its arguments are which function it is, the number of primes, and the point.
unsigned unknownSerial() {
    static const unsigned serial = function::register_new(
        function_options("unknown", 3)
            .derivative_func(+[](const ex& which, const ex& primes, const ex& point, unsigned) -> ex {
                return function(unknownSerial(), which, primes + 1, point);
            }));
    return serial;
}

bool hasSerial(const ex& value, unsigned serial) {
    return is_exactly_a<function>(value) && ex_to<function>(value).get_serial() == serial;
}

numeric exactNumber(const std::string& literal) {
    const std::size_t marker = std::min(literal.find('e'), literal.size());
    std::string digits = literal.substr(0, marker);
    numeric exponent(marker < literal.size() ? literal.substr(marker + 1).c_str() : "0");
    if (const std::size_t point = digits.find('.'); point != std::string::npos)
        exponent -= numeric(static_cast<long>(digits.erase(point, 1).size() - point));
    return numeric(digits.c_str()) * numeric(10).power(exponent);
}

ex called(Function name, const ex& x) {
    switch (name) {
    case Function::Sin: return sin(x);
    case Function::Cos: return cos(x);
    case Function::Tan: return tan(x);
    case Function::Exp: return exp(x);
    case Function::Log: return log(x);
    case Function::Sqrt: return sqrt(x);
    case Function::Sinh: return sinh(x);
    case Function::Cosh: return cosh(x);
    case Function::Tanh: return tanh(x);
    case Function::Asin: return asin(x);
    case Function::Acos: return acos(x);
    case Function::Atan: break;
    }
    return atan(x);
}

ex expressionOfNode(const Formula::Node& node, const Expressions& earlier, const Expressions& names) {
    using Kind = Formula::Kind;
    switch (node.kind) {
    case Kind::Number: return exactNumber(node.literal);
    case Kind::Pi: return Pi;
    case Kind::Name: return names[node.name];
    case Kind::Add: return earlier[node.left] + earlier[node.right];
    case Kind::Subtract: return earlier[node.left] - earlier[node.right];
    case Kind::Multiply: return (earlier[node.left] * earlier[node.right]).expand();
    case Kind::Divide: return (earlier[node.left] / held(earlier[node.right])).expand();
    case Kind::Power: return pow(held(earlier[node.left]), held(earlier[node.right]));
    case Kind::Negate: return -earlier[node.left];
    case Kind::Call: break;
    }
    return called(node.function, held(earlier[node.left]));
}

} // namespace

ex held(const ex& value) {
    return function(holdSerial(), value);
}

bool isHeld(const ex& value) {
    return hasSerial(value, holdSerial());
}

ex withoutHolds(const ex& value) {
    // Under a function or in a denominator a sum stays whole anyway.
    if (is_a<add>(value) || is_a<mul>(value)) {
        pointer_to_map_function release(withoutHolds);
        return value.map(release).expand();
    }
    const auto [base, exponent] = asPower(value);
    return isHeld(base) && exponent.info(info_flags::posint) ? pow(withoutHolds(base.op(0)), exponent).expand() : value;
}

ex unknownFunction(Unknown which, const ex& argument) {
    return function(unknownSerial(), static_cast<int>(which), 0, argument);
}

bool isUnknownFunction(const ex& value) {
    return hasSerial(value, unknownSerial());
}

ex expressionOf(const Formula& formula, const Expressions& names) {
    Expressions values;
    for (const Formula::Node& node : formula.nodes)
        values.push_back(expressionOfNode(node, values, names));
    return values.back();
}

Expressions termsOf(const ex& sum) {
    if (is_a<add>(sum))
        return {sum.begin(), sum.end()};
    return sum.is_zero() ? Expressions() : Expressions{sum};
}

Expressions factorsOf(const ex& product) {
    if (is_a<mul>(product))
        return {product.begin(), product.end()};
    return product.is_equal(1) ? Expressions() : Expressions{product};
}

std::pair<ex, ex> asPower(const ex& factor) {
    return is_a<power>(factor) ? std::pair(factor.op(0), factor.op(1)) : std::pair(factor, ex(1));
}

std::pair<numeric, ex> splitNumber(const ex& term) {
    for (const ex& factor : factorsOf(term))
        if (is_a<numeric>(factor))
            return {ex_to<numeric>(factor), term / factor};
    return {1, term};
}

ex Symbols::add(Typeset text, Role role, int dots) {
    ex created = symbol(text.plain);
    entries_.emplace(created, Entry{std::move(text), role, dots});
    return created;
}

} // namespace parasol::algebra
