#pragma once

// Interval arithmetic. A tape that runs on enclosures bounds its outputs over a whole box of inputs, however narrow a
// feature in it is. The ends are Wide, so that a tail such as exp(−q²) keeps its sign, and they are rounded to
// nearest, so a bound can be off by the formula's own rounding.

#include "core/numbers/wide.h"

namespace parasol {

/// Holds all values that a quantity has where it is defined. The ends may be infinite, and are NaN if it has none.
struct Enclosure {
    Enclosure(double value = 0) : low(value), high(value) {}
    Enclosure(const Wide& from, const Wide& to, bool isSmooth = true) : low(from), high(to), smooth(isSmooth) {}

    bool isEmpty() const { return low.isNaN(); }
    bool isZero() const { return low.isZero() && high.isZero(); }
    bool holds(const Wide& value) const { return !isEmpty() && !(value < low) && !(high < value); }

    Wide low;
    Wide high;
    bool smooth = true; ///< No pole, switch or edge of a domain was met on the way to it.
};

Enclosure operator+(const Enclosure& a, const Enclosure& b);
Enclosure operator-(const Enclosure& a, const Enclosure& b);
Enclosure operator*(double weight, const Enclosure& a);
/// The product of an object with itself is its square, which is not negative.
Enclosure operator*(const Enclosure& a, const Enclosure& b);
Enclosure operator/(const Enclosure& a, const Enclosure& b);
Enclosure power(const Enclosure& base, const Enclosure& exponent);
Enclosure call(Function function, const Enclosure& x, const Enclosure& y);

} // namespace parasol
