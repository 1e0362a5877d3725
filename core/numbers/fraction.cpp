#include "core/numbers/fraction.h"

#include <cmath>
#include <utility>

namespace parasol {

Fraction fractionFor(double value) {
    constexpr std::int64_t longestDecimal = 1'000'000'000'000;
    for (std::int64_t below = 1; below <= longestDecimal; below *= 10)
        if (const Fraction decimal(std::llround(value * static_cast<double>(below)), below); decimal.value() == value)
            return decimal;

    // The convergents of the continued fraction, by Euclid's algorithm: fmod is exact.
    double above = 0;
    double below = 1;
    double aboveBefore = 1;
    double belowBefore = 0;
    for (double dividend = 1, divisor = value; divisor > 0 && above / below != value;) {
        const double rest = std::fmod(dividend, divisor);
        const double whole = std::round((dividend - rest) / divisor);
        if (whole * below + belowBefore > 0x1p53)
            break;
        aboveBefore = std::exchange(above, whole * above + aboveBefore);
        belowBefore = std::exchange(below, whole * below + belowBefore);
        dividend = std::exchange(divisor, rest);
    }
    return {std::llround(above), std::llround(below)};
}

} // namespace parasol
