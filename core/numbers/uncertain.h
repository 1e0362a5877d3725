#pragma once

// Numbers that carry, to first order, how much the inputs and rounding can move them. Of several contributions the
// largest counts, so the figures are sizes and no bounds.

#include "core/numbers/series.h"

#include <cmath>

namespace parasol {

struct Uncertain {
    Uncertain(double exact = 0, double fromInputs = 0, double fromRounding = 0)
        : value(exact), byInputs(fromInputs), byRounding(fromRounding) {}

    double value;
    double byInputs;
    double byRounding; ///< In units of the roundoff: the size of the largest term that went into the value.

    /// The result of an operation with these slopes. An exact operand stays harmless at an infinite slope.
    static Uncertain from(double result, const Uncertain& a, double slopeA, const Uncertain& b, double slopeB) {
        const auto carried = [&](double Uncertain::*part) {
            return std::fmax(0, std::fmax(std::abs(slopeA) * (a.*part), std::abs(slopeB) * (b.*part)));
        };
        return {result, carried(&Uncertain::byInputs), std::fmax(std::abs(result), carried(&Uncertain::byRounding))};
    }

    friend Uncertain operator+(const Uncertain& a, const Uncertain& b) { return from(a.value + b.value, a, 1, b, 1); }
    friend Uncertain operator-(const Uncertain& a, const Uncertain& b) { return from(a.value - b.value, a, 1, b, 1); }
    friend Uncertain operator*(const Uncertain& a, const Uncertain& b) {
        return from(a.value * b.value, a, b.value, b, a.value);
    }
    friend Uncertain operator/(const Uncertain& a, const Uncertain& b) {
        return from(a.value / b.value, a, 1 / b.value, b, a.value / b.value / b.value);
    }
    friend Uncertain power(const Uncertain& a, const Uncertain& b) {
        const double result = std::pow(a.value, b.value);
        return from(result, a, b.value * std::pow(a.value, b.value - 1), b, result * std::log(a.value));
    }
    friend Uncertain call(Function function, const Uncertain& x, const Uncertain& y) {
        const double result = parasol::call(function, x.value, y.value);
        const auto slope = [&](int i) {
            const Formula& formula = formulasOf(function).slopes.at(i);
            return formula.nodes.empty() ? 0 : evaluate<double>(formula, {x.value, y.value, result});
        };
        return from(result, x, slope(0), y, slope(1));
    }
};

} // namespace parasol
