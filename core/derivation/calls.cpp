#include "core/derivation/calls.h"

#include "core/formula/evaluation.h"

namespace parasol::algebra {
namespace {

using namespace GiNaC;

ex calledInAlgebra(Function name, const ex& x, const ex& y = 0);

Function named(std::string_view name) {
    return functionNamed(name).value_or(Function{});
}

Function functionAt(const ex& index) {
    return static_cast<Function>(ex_to<numeric>(index).to_int());
}

numeric exactNumber(const std::string& literal) {
    const std::size_t marker = std::min(literal.find('e'), literal.size());
    std::string digits = literal.substr(0, marker);
    numeric exponent(marker < literal.size() ? literal.substr(marker + 1).c_str() : "0");
    if (const std::size_t point = digits.find('.'); point != std::string::npos)
        exponent -= numeric(digits.erase(point, 1).size() - point);
    return numeric(digits.c_str()) * numeric(10).power(exponent);
}

/// u/√(u²). GiNaC does not see that the derivatives of a root of a square cancel, so it gets u times this instead.
unsigned rootSignSerial() {
    static const unsigned serial = function::register_new(
        function_options("rootSign", 1)
            .eval_func(+[](const ex& u) -> ex {
                return is_a<numeric>(u) ? ex(csgn(ex_to<numeric>(u))) : function(rootSignSerial(), u).hold();
            })
            .derivative_func(+[](const ex&, unsigned) { return ex(0); }));
    return serial;
}

unsigned rootOfSquareSerial() {
    static const unsigned serial = function::register_new(function_options("rootOfSquare", 1));
    return serial;
}

/// The u of sign(u), in either form.
std::optional<ex> asSign(const ex& value) {
    if (isFunction(value, rootSignSerial()))
        return value.op(0);
    const std::optional<Call> call = asCall(value);
    return call && call->function == named("sign") ? std::optional(call->arguments.front()) : std::nullopt;
}

struct AlgebraRules {
    static ex number(const Formula::Node& node) { return exactNumber(node.literal); }
    static ex pi() { return Pi; }
    static ex quotient(const ex& a, const ex& b) { return (a / held(b)).expand(); }
    static ex called(Function name, const ex& x, const ex& y) { return calledInAlgebra(name, x, y); }

    static ex product(const ex& a, const ex& b) {
        const std::optional<ex> signOf = asSign(b);
        return signOf && signOf->is_equal(held(a)) ? held(a) * b : (a * b).expand();
    }

    static ex raised(const ex& base, const ex& exponent) {
        if (!is_a<numeric>(exponent) || exponent.info(info_flags::integer))
            return pow(held(base), held(exponent));
        ex outside = 1;
        ex inside = 1;
        for (const ex& factor : factorsOf(held(withoutSquaredSigns(base)))) {
            const auto [u, degree] = asPower(factor);
            if (degree.info(info_flags::even) && (degree * exponent).info(info_flags::integer))
                outside *= pow(u * function(rootSignSerial(), u), degree * exponent);
            else
                inside *= factor;
        }
        return outside * pow(inside, exponent);
    }
};

/// Its arguments are the index of a row, x and y.
unsigned rowSerial() {
    static const unsigned serial = function::register_new(
        function_options("row", 3)
            .eval_func(+[](const ex& index, const ex& x, const ex& y) -> ex {
                const FunctionRow& row = rowOf(functionAt(index));
                if (row.feature != Feature::Switch || !x.info(info_flags::rational) || !y.info(info_flags::rational))
                    return function(rowSerial(), index, x, y).hold();
                // On each side of its switch the function is one of its arguments, or a whole number.
                const int side = csgn(ex_to<numeric>(x - y));
                const auto value = static_cast<int>(row.value(side, 0));
                return row.arity == 1 ? ex(value) : value == side ? x : y;
            })
            .derivative_func(+[](const ex& index, const ex& x, const ex& y, unsigned argument) -> ex {
                const auto opened = [](const ex& value) { return isHeld(value) ? value.op(0) : value; };
                return evaluate<ex, AlgebraRules>(formulasOf(functionAt(index)).slopes.at(argument - 1),
                                                  {opened(x), opened(y), function(rowSerial(), index, x, y)});
            }));
    return serial;
}

ex calledInAlgebra(Function name, const ex& x, const ex& y) {
    if (name == Function::Sqrt)
        return AlgebraRules::raised(x, numeric(1, 2));
    if (isReserved(name))
        return function(function::find_function(std::string(rowOf(name).name), 1), held(x));
    return function(rowSerial(), static_cast<int>(name), held(x), held(y));
}

/// Whether the value may be zero on a whole region, as max(q, 0) is.
bool isPiecewise(const ex& value) {
    const std::optional<Call> call = asCall(value);
    return asSign(value) || (call && rowOf(call->function).feature == Feature::Switch) ||
           std::any_of(value.begin(), value.end(), isPiecewise);
}

} // namespace

ex expressionOf(const Formula& formula, const Expressions& names) {
    return evaluate<ex, AlgebraRules>(formula, names);
}

std::optional<Call> asCall(const ex& value) {
    if (isFunction(value, rowSerial())) {
        Call call{functionAt(value.op(0)), {value.op(1), value.op(2)}};
        call.arguments.resize(rowOf(call.function).arity);
        return call;
    }
    const std::optional<Function> known =
        is_a<function>(value) ? functionNamed(ex_to<function>(value).get_name()) : std::nullopt;
    return known ? std::optional(Call{*known, {value.begin(), value.end()}}) : std::nullopt;
}

ex withoutSquaredSigns(const ex& sum) {
    Expressions terms;
    for (const ex& term : termsOf(sum)) {
        ex squares = 1;
        for (const ex& factor : factorsOf(term)) {
            const auto [base, exponent] = asPower(factor);
            if (const std::optional<ex> u = asSign(base); u && !isPiecewise(*u) && exponent.info(info_flags::integer))
                squares *= pow(base, exponent.info(info_flags::even) ? exponent : exponent - 1);
        }
        terms.push_back(term / squares);
    }
    return add(terms);
}

ex withMagnitudes(const ex& term) {
    ex result = term;
    for (const ex& factor : factorsOf(term)) {
        const auto [base, exponent] = asPower(factor);
        const std::optional<ex> u = asSign(base);
        if (!u)
            continue;
        const bool root = isFunction(base, rootSignSerial());
        const ex magnitude =
            root ? function(rootOfSquareSerial(), *u) : function(rowSerial(), static_cast<int>(named("abs")), *u, 0);
        const ex degree = exponentIn(term, *u);
        if (degree.info(info_flags::posint))
            result *= pow(magnitude / *u / base, exponent);
        else if (root || degree.info(info_flags::negint))
            result *= pow(*u / magnitude / base, exponent);
    }
    return result;
}

std::optional<ex> asRootOfSquare(const ex& value) {
    return isFunction(value, rootOfSquareSerial()) ? std::optional(value.op(0)) : std::nullopt;
}

} // namespace parasol::algebra
