#pragma once

// Small exact fractions, for the nodes and weights of quadratures.

#include <cstdint>
#include <numeric>

namespace parasol {

/// In lowest terms, with a positive denominator.
class Fraction {
public:
    /// The denominator is not zero.
    constexpr Fraction(std::int64_t above = 0, std::int64_t below = 1)
        : numerator_((below < 0 ? -above : above) / std::gcd(above, below)),
          denominator_((below < 0 ? -below : below) / std::gcd(above, below)) {}

    constexpr std::int64_t numerator() const { return numerator_; }
    constexpr std::int64_t denominator() const { return denominator_; }
    constexpr double value() const { return static_cast<double>(numerator_) / static_cast<double>(denominator_); }

    friend constexpr bool operator==(Fraction, Fraction) = default;
    friend constexpr Fraction operator+(Fraction a, Fraction b) {
        const std::int64_t common = std::lcm(a.denominator_, b.denominator_);
        return {a.numerator_ * (common / a.denominator_) + b.numerator_ * (common / b.denominator_), common};
    }
    friend constexpr Fraction operator*(Fraction a, Fraction b) {
        return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
    }
    friend constexpr Fraction operator-(Fraction a, Fraction b) { return a + -1 * b; }

private:
    std::int64_t numerator_;
    std::int64_t denominator_;
};

/// The fraction that a number from 0 to 1 stands for: a short decimal as it is written, and otherwise the simplest
/// that rounds to it. Where that needs a denominator beyond 2⁵³, it is the nearest with a smaller one.
Fraction fractionFor(double value);

} // namespace parasol
