#include "core/numbers/wide.h"

#include <algorithm>
#include <limits>

namespace parasol {
namespace {

// 512 log 2, in two parts.
constexpr double blockLog = 512 * std::numbers::ln2;
constexpr double blockLogRest = 512 * 2.3190468138462996e-17;

} // namespace

void Wide::normalise() {
    if (mantissa_ == 0 || !isFinite()) {
        block_ = 0;
        return;
    }
    for (; std::abs(mantissa_) > 0x1p256; ++block_)
        mantissa_ /= blockFactor;
    for (; std::abs(mantissa_) < 0x1p-256; --block_)
        mantissa_ *= blockFactor;
}

double Wide::narrowed() const {
    return block_ == 0 ? mantissa_ : std::ldexp(mantissa_, 512 * static_cast<int>(std::clamp(block_, -4.0, 4.0)));
}

Wide Wide::exponential(double x) {
    // Beyond this the argument's own rounding leaves no digit of the result.
    if (!(std::abs(x) < 1e17))
        return std::exp(x);
    const double block = std::round(x / blockLog);
    return {std::exp(std::fma(-block, blockLog, x) - block * blockLogRest), block};
}

double Wide::logarithm() const {
    return std::fma(block_, blockLog, std::log(mantissa_) + block_ * blockLogRest);
}

Wide call(Function function, const Wide& x, const Wide& y) {
    if (function == Function::Exp)
        return Wide::exponential(x.narrowed());
    if (function == Function::Log)
        return x.logarithm();
    if (function == Function::Sqrt) {
        const double half = std::floor(x.block_ / 2);
        return {std::sqrt(x.block_ == 2 * half ? x.mantissa_ : x.mantissa_ * Wide::blockFactor), half};
    }
    const FunctionRow& row = rowOf(function);
    if (row.feature == Feature::Switch) {
        // On each side of its switch the function is one of its arguments, or a constant.
        const double side = row.arity == 2 ? (x - y).mantissa_ : x.mantissa_;
        const double value = row.value(side, 0);
        return row.arity == 1 || std::isnan(value) ? Wide(value) : value == side ? x : y;
    }
    const double value = row.value(x.narrowed(), y.narrowed());
    const Formula& farOut = formulasOf(function).farOut;
    const bool beyond = x.isFinite() && (std::isinf(value) || std::isinf(x.narrowed()));
    return beyond && !farOut.nodes.empty() ? evaluate<Wide>(farOut, {x}) : Wide(value);
}

Wide power(const Wide& base, const Wide& exponent) {
    const double n = exponent.narrowed();
    const double value = std::pow(base.narrowed(), n);
    if (base.mantissa_ == 0 || !base.isFinite() || (std::isnormal(base.narrowed()) && std::isnormal(value)))
        return value;
    // With the base as m·2ᵉ, the whole part of n·e is taken out without rounding.
    int shift = 0;
    const double m = std::frexp(std::abs(base.mantissa_), &shift);
    const double e = 512 * base.block_ + shift;
    const double whole = std::round(n * e);
    if (!std::isfinite(whole))
        return value;
    const double block = std::round(whole / 512);
    const double sign = std::pow(std::copysign(1.0, base.mantissa_), n);
    return Wide(sign * std::exp2(whole - 512 * block) * std::exp2(std::fma(n, e, -whole)), block) *
           Wide::exponential(n * std::log(m));
}

} // namespace parasol
