#pragma once

// What this room adds to GiNaC. GiNaC orders terms differently on every run, so nothing here depends on its order.

#include "core/derivation/typeset.h"
#include "core/formula/formula.h"

#include <ginac/ginac.h>

#include <map>

namespace parasol::algebra {

using GiNaC::ex;
using Expressions = std::vector<ex>;

/// A sum in brackets that expanding leaves whole. Anything but a sum is returned as it is.
ex held(const ex& value);
bool isHeld(const ex& value);
ex withoutHolds(const ex& value);

enum class Unknown { U, V };

/// An unspecified function. Differentiating it counts the primes.
ex unknownFunction(Unknown which, const ex& argument);
bool isUnknownFunction(const ex& value);

/// Whether the value is a call of the function that GiNaC has registered under this number.
bool isFunction(const ex& value, unsigned serial);

Expressions termsOf(const ex& sum);
Expressions factorsOf(const ex& product);

/// The base and the exponent, which is 1 for anything but a power.
std::pair<ex, ex> asPower(const ex& factor);

/// The power of a base in a term.
ex exponentIn(const ex& term, const ex& base);

/// A term's numeric factor, and the rest.
std::pair<GiNaC::numeric, ex> splitNumber(const ex& term);

/// Every symbol in use, and how it is written.
class Symbols {
public:
    enum class Role { Step, Parameter, Position, Derivative };

    struct Entry {
        Typeset text;
        Role role;
        int dots;
    };

    ex add(Typeset text, Role role, int dots = 0);
    const Entry& operator[](const ex& symbol) const { return entries_.at(symbol); }
    bool has(std::string_view name) const;

private:
    std::map<ex, Entry, GiNaC::ex_is_less> entries_;
};

} // namespace parasol::algebra
