#include "core/numbers/enclosure.h"

#include <limits>

namespace parasol {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double pi = std::numbers::pi;

Enclosure nothing() {
    return {std::nan(""), std::nan(""), false};
}

Enclosure everything() {
    return {-infinity, infinity, false};
}

/// Leaves out any NaN.
Enclosure hullOf(std::initializer_list<Wide> values, bool smooth) {
    Enclosure hull = nothing();
    for (const Wide& value : values) {
        if (hull.low.isNaN() || value < hull.low)
            hull.low = value;
        if (hull.high.isNaN() || hull.high < value)
            hull.high = value;
        smooth = smooth && value.isFinite();
    }
    hull.smooth = smooth;
    return hull;
}

Wide clamped(const Wide& value, const Enclosure& x) {
    return value < x.low ? x.low : x.high < value ? x.high : value;
}

/// An infinite end stands for finite values, so zero times it is zero.
Wide productOf(const Wide& a, const Wide& b) {
    return a.isZero() || b.isZero() ? Wide() : a * b;
}

/// Whether the angle plus some multiple of the period is within x.
bool holdsAngle(const Enclosure& x, double angle, double period) {
    return std::ceil((x.low.narrowed() - angle) / period) <= std::floor((x.high.narrowed() - angle) / period);
}

/// Of the sine or the cosine, which has its crest at this angle.
Enclosure waveOf(Function function, const Enclosure& x, double crest) {
    const Wide atLow = call(function, x.low);
    return hullOf({atLow, call(function, x.high), holdsAngle(x, crest, 2 * pi) ? 1 : atLow,
                   holdsAngle(x, crest + pi, 2 * pi) ? -1 : atLow},
                  x.smooth);
}

Enclosure angleOf(Function function, const Enclosure& y, const Enclosure& x) {
    if (y.holds(0) && !(0 < x.low))
        return {-pi, pi, false};
    return hullOf({call(function, y.low, x.low), call(function, y.low, x.high), call(function, y.high, x.low),
                   call(function, y.high, x.high)},
                  x.smooth && y.smooth);
}

/// For a function that is monotonic on each side of zero, and whose domain ends, if at all, at −1, 0 or 1.
template <class Apply>
Enclosure imageOf(const Enclosure& x, bool restrictsDomain, Apply apply) {
    const Wide atLow = apply(x.low);
    const Wide atHigh = apply(x.high);
    const Wide atZero = x.holds(0) ? apply(Wide()) : atLow;
    if (!restrictsDomain || (!atLow.isNaN() && !atHigh.isNaN()))
        return hullOf({atLow, atHigh, atZero}, x.smooth);
    return hullOf({atLow, atHigh, atZero, apply(clamped(-1, x)), apply(clamped(1, x))}, false);
}

} // namespace

Enclosure operator+(const Enclosure& a, const Enclosure& b) {
    if (a.isEmpty() || b.isEmpty())
        return nothing();
    const Enclosure sum{a.low + b.low, a.high + b.high, a.smooth && b.smooth};
    return sum.low.isNaN() || sum.high.isNaN() ? everything() : sum;
}

Enclosure operator-(const Enclosure& a, const Enclosure& b) {
    return a + -1 * b;
}

Enclosure operator*(double weight, const Enclosure& a) {
    const Wide first = productOf(weight, a.low);
    const Wide second = productOf(weight, a.high);
    return weight < 0 ? Enclosure(second, first, a.smooth) : Enclosure(first, second, a.smooth);
}

Enclosure operator*(const Enclosure& a, const Enclosure& b) {
    if (a.isEmpty() || b.isEmpty())
        return nothing();
    if (&a == &b)
        return imageOf(a, false, [](const Wide& x) { return x * x; });
    return hullOf(
        {productOf(a.low, b.low), productOf(a.low, b.high), productOf(a.high, b.low), productOf(a.high, b.high)},
        a.smooth && b.smooth);
}

Enclosure operator/(const Enclosure& a, const Enclosure& b) {
    if (a.isEmpty() || b.isEmpty())
        return nothing();
    if (b.isZero() || (b.low < 0 && 0 < b.high))
        return a * everything();
    return a * Enclosure(b.high.isZero() ? -infinity : 1 / b.high, b.low.isZero() ? infinity : 1 / b.low,
                         b.smooth && !b.holds(0));
}

Enclosure power(const Enclosure& base, const Enclosure& exponent) {
    if (exponent.isEmpty() || exponent.low < exponent.high)
        return call(Function::Exp, exponent * call(Function::Log, base, 0), 0);
    // An exponent that is a parameter may be whole, and a negative base is then allowed.
    if (exponent.low < 0)
        return 1 / power(base, -1 * exponent);
    Enclosure image = imageOf(base, true, [&](const Wide& x) { return power(x, exponent.low); });
    image.smooth = image.smooth && exponent.smooth;
    return image;
}

Enclosure call(Function function, const Enclosure& x, const Enclosure& y) {
    if (x.isEmpty() || y.isEmpty())
        return nothing();
    const FunctionRow& row = rowOf(function);
    const auto apply = [function](const Wide& value) { return call(function, value); };
    if (function == Function::Sin || function == Function::Cos)
        return waveOf(function, x, function == Function::Sin ? pi / 2 : 0);
    if (function == Function::Tan)
        return holdsAngle(x, pi / 2, pi) ? everything() : imageOf(x, false, apply);
    if (row.feature == Feature::Switch)
        return {call(function, x.low, y.low), call(function, x.high, y.high),
                x.smooth && y.smooth && !(row.arity == 1 ? x : x - y).holds(0)};
    if (row.name == "atan2")
        return angleOf(function, x, y);
    if (row.feature == Feature::None || row.arity == 2)
        return everything();
    Enclosure image = imageOf(x, row.restrictsDomain, apply);
    image.smooth = image.smooth && (row.feature != Feature::AtZero || !x.holds(0));
    return image;
}

} // namespace parasol
