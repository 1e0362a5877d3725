#pragma once

// Numbers with a double's digits and a range without practical limit. In log(1 + eˣ) or 1/cosh² x the result is
// ordinary where a term on the way overflows, and a tape falls back on these to find it.

#include "core/formula/evaluation.h"

#include <cmath>

namespace parasol {

/// mantissa · 2^(512·block). The mantissa stays within 2^±256, so that a product of two cannot overflow.
class Wide {
public:
    Wide(double value = 0) : Wide(value, 0) {}

    /// The nearest double, which may be zero or infinite.
    double narrowed() const;
    bool isFinite() const { return std::isfinite(mantissa_); }
    bool isNaN() const { return std::isnan(mantissa_); }
    bool isZero() const { return mantissa_ == 0; }

    friend Wide operator+(const Wide& a, const Wide& b) {
        if (a.block_ == b.block_ || !a.isFinite() || !b.isFinite())
            return {a.mantissa_ + b.mantissa_, a.block_};
        if (a.mantissa_ == 0 || b.mantissa_ == 0)
            return a.mantissa_ == 0 ? b : a;
        const Wide& high = a.block_ > b.block_ ? a : b;
        const Wide& low = a.block_ > b.block_ ? b : a;
        return high.block_ - low.block_ > 1 ? high : Wide(high.mantissa_ + low.mantissa_ / blockFactor, high.block_);
    }
    friend Wide operator-(const Wide& a, const Wide& b) { return a + Wide(-b.mantissa_, b.block_); }
    friend Wide operator*(const Wide& a, const Wide& b) { return {a.mantissa_ * b.mantissa_, a.block_ + b.block_}; }
    friend Wide operator/(const Wide& a, const Wide& b) { return {a.mantissa_ / b.mantissa_, a.block_ - b.block_}; }
    Wide& operator+=(const Wide& other) { return *this = *this + other; }

    /// False if either is NaN.
    friend bool operator<(const Wide& a, const Wide& b) {
        return a.block_ == b.block_ ? a.mantissa_ < b.mantissa_ : (a - b).mantissa_ < 0;
    }

    friend Wide larger(const Wide& a, const Wide& b) { return (a - b).mantissa_ > 0 ? a : b; }
    friend Wide call(Function function, const Wide& x, const Wide& y);
    friend Wide power(const Wide& base, const Wide& exponent);

private:
    static constexpr double blockFactor = 0x1p512;

    Wide(double mantissa, double block) : mantissa_(mantissa), block_(block) {
        if (const double size = std::abs(mantissa); size < 0x1p-256 || size > 0x1p256 || std::isnan(size))
            normalise();
    }

    void normalise();
    static Wide exponential(double x);
    double logarithm() const;

    double mantissa_;
    double block_; ///< A whole number.
};

Wide call(Function function, const Wide& x, const Wide& y = {});
Wide power(const Wide& base, const Wide& exponent);

} // namespace parasol
