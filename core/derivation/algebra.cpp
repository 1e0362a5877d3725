#include "core/derivation/algebra.h"

#include <algorithm>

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

} // namespace

bool isFunction(const ex& value, unsigned serial) {
    return is_exactly_a<function>(value) && ex_to<function>(value).get_serial() == serial;
}

ex held(const ex& value) {
    return function(holdSerial(), value);
}

bool isHeld(const ex& value) {
    return isFunction(value, holdSerial());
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
    return isFunction(value, unknownSerial());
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

ex exponentIn(const ex& term, const ex& base) {
    for (const ex& factor : factorsOf(term))
        if (asPower(factor).first.is_equal(base))
            return asPower(factor).second;
    return 0;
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

bool Symbols::has(std::string_view name) const {
    return std::ranges::any_of(entries_, [name](const auto& entry) { return entry.second.text.plain == name; });
}

} // namespace parasol::algebra
