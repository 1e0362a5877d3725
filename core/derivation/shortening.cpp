#include "core/derivation/shortening.h"

#include "core/derivation/calls.h"
#include "core/derivation/printing.h"

#include <algorithm>

namespace parasol::algebra {
namespace {

using namespace GiNaC;

std::size_t sizeOf(const ex& value) {
    std::size_t size = 1;
    for (const ex& part : value)
        size += sizeOf(part);
    return size;
}

/// The first unless the second is shorter, so that a tie never depends on GiNaC's order.
ex shorter(const ex& a, const ex& b) {
    return sizeOf(b) < sizeOf(a) ? b : a;
}

/// Rewrites every square of one function by sin² + cos² = 1 or cosh² − sinh² = 1.
ex withoutSquares(const ex& sum, const std::string& name) {
    Expressions terms;
    for (const ex& term : termsOf(sum)) {
        ex rewritten = 1;
        for (const ex& factor : factorsOf(term)) {
            const auto [base, exponent] = asPower(factor);
            if (!is_a<function>(base) || ex_to<function>(base).get_name() != name ||
                !exponent.info(info_flags::posint)) {
                rewritten *= factor;
                continue;
            }
            const ex x = base.op(0);
            const ex square = name == "sin"    ? 1 - pow(cos(x), 2)
                              : name == "cos"  ? 1 - pow(sin(x), 2)
                              : name == "sinh" ? pow(cosh(x), 2) - 1
                                               : pow(sinh(x), 2) + 1;
            const int power = ex_to<numeric>(exponent).to_int();
            rewritten *= pow(base, power % 2) * pow(square, power / 2);
        }
        terms.push_back(rewritten.expand());
    }
    return add(terms);
}

numeric commonDenominator(const ex& sum) {
    numeric denominator = 1;
    for (const ex& term : termsOf(sum))
        denominator = lcm(denominator, splitNumber(term).first.denom());
    return denominator;
}

/// Over one denominator, cancelled as far as it goes. Only for powers of a single sum: with several it swells.
ex overOneDenominator(const ex& sum, const Symbols& symbols) {
    std::map<ex, int, ex_is_less> deepest;
    for (const ex& term : termsOf(sum))
        for (const ex& factor : factorsOf(term))
            if (const auto [base, exponent] = asPower(factor); isHeld(base) && exponent.info(info_flags::negint))
                deepest[base] = std::max(deepest[base], -ex_to<numeric>(exponent).to_int());
    if (deepest.size() != 1 || sum.nops() > 400)
        return sum;
    auto [denominator, depth] = *deepest.begin();
    exmap originals;
    // GiNaC would take each fraction for a symbol of its own, so the fractions are cleared first.
    const ex opened = withoutHolds((sum * pow(denominator, depth)).expand());
    const numeric scale = commonDenominator(opened);
    const numeric divisorScale = commonDenominator(withoutHolds(denominator));
    ex numerator = (scale * opened).expand().to_polynomial(originals);
    const ex divisor = (divisorScale * withoutHolds(denominator)).expand().to_polynomial(originals);
    for (ex quotient; depth > 0 && divide(numerator, divisor, quotient); --depth)
        numerator = (divisorScale * quotient).expand();
    if (depth == 0)
        return (numerator / scale).subs(originals).expand();
    // Factoring a long polynomial can take very long, and so can one in several functions.
    const bool factorable = numerator.nops() <= (originals.size() <= 2 ? 60 : 8);
    ex result = pow(denominator, -depth) / scale;
    for (const ex& part : factorsOf(factorable ? factor(numerator) : numerator)) {
        const auto [base, exponent] = asPower(part);
        result *= pow(withCommonFactor(base.subs(originals).expand(), symbols), exponent);
    }
    return result;
}

} // namespace

ex withCommonFactor(const ex& sum, const Symbols& symbols) {
    const Expressions terms = termsOf(sum);
    if (terms.size() < 2)
        return sum;
    numeric numerator = 0;
    int balance = 0;
    for (const ex& term : terms) {
        const numeric number = splitNumber(term).first;
        numerator = gcd(numerator, number.numer());
        balance += number.is_negative() ? -1 : 1;
    }
    ex common = numerator / commonDenominator(sum);
    for (const ex& factor : factorsOf(splitNumber(terms.front()).second)) {
        auto [base, shared] = asPower(factor);
        for (const ex& term : terms) {
            const ex exponent = exponentIn(term, base);
            if (!is_a<numeric>(exponent) || !(exponent * shared).info(info_flags::positive))
                shared = 0;
            else if (abs(ex_to<numeric>(exponent)) < abs(ex_to<numeric>(shared)))
                shared = exponent;
        }
        common *= pow(base, shared);
    }
    if (balance < 0 || (balance == 0 && leadsWithMinus(sum, symbols)))
        common = -common;
    return common * held((sum / common).expand());
}

ex shortened(const ex& sum, const Symbols& symbols) {
    // Terms with the same derivatives can combine, and no others.
    std::map<ex, Expressions, ex_is_less> groups;
    for (const ex& term : termsOf(withoutSquaredSigns(sum))) {
        ex derivatives = 1;
        for (const ex& factor : factorsOf(term))
            if (const ex base = asPower(factor).first; is_a<symbol>(base) && symbols[base].dots > 0)
                derivatives *= factor;
        groups[derivatives].push_back(term / derivatives);
    }
    Expressions terms;
    for (const auto& [derivatives, parts] : groups) {
        ex best = add(parts);
        for (const char* name : {"sin", "cos", "sinh", "cosh"})
            best = shorter(best, withoutSquares(best, name));
        for (const ex& term : termsOf(shorter(best, overOneDenominator(best, symbols))))
            terms.push_back(term * derivatives);
    }
    return add(terms);
}

} // namespace parasol::algebra
