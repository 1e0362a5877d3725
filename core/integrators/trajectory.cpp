#include "core/integrators/trajectory.h"

#include "core/numbers/huge_pages.h"

#include <algorithm>

namespace parasol {
namespace {

using Pair = std::array<double, 2>;

/// Hermite's polynomial through `count` knots, less the base: each knot's value and velocity, weighted by the square of
/// its Lagrange polynomial. Drawing a curve is mostly this, and with a fixed count the loops unroll.
template <std::size_t count>
Pair hermite(const Rows& knots, std::size_t first, double time, double length, std::array<std::size_t, 2> variables,
             Pair base) {
    const std::size_t velocity = 1 + knots.width() / 2;
    const double perLength = 1 / length;
    std::array<double, count> times{};
    for (std::size_t i = 0; i < count; ++i)
        times[i] = knots[first + i][0];
    Pair sum{};
#ifdef __GNUC__
#pragma GCC unroll 4
#endif
    for (std::size_t i = 0; i < count; ++i) {
        double above = 1;
        double below = 1;
        double belowSlope = 0;
#ifdef __GNUC__
#pragma GCC unroll 4
#endif
        for (std::size_t k = 0; k < count; ++k) {
            if (k == i)
                continue;
            const double gap = (times[i] - times[k]) * perLength;
            above *= (time - times[k]) * perLength;
            belowSlope = belowSlope * gap + below;
            below *= gap;
        }
        const double reciprocal = 1 / below;
        const double since = time - times[i];
        const double stretch = 1 - 2 * belowSlope * reciprocal * since * perLength;
        const double weight = (above * reciprocal) * (above * reciprocal);
        const std::span row = knots[first + i];
        const auto termOf = [&](std::size_t k) {
            return ((row[1 + variables[k]] - base[k]) * stretch + row[velocity + variables[k]] * since) * weight;
        };
        sum = {sum[0] + termOf(0), sum[1] + termOf(1)};
    }
    return sum;
}

} // namespace

void Rows::swap(Rows& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(width_, other.width_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
}

void Rows::reserve(std::size_t rows) {
    if (rows <= capacity_)
        return;
    // Left unset, so that rows which are never reached take no memory.
    std::shared_ptr<double[]> larger(new double[rows * width_]);
    preferHugePages(larger.get(), rows * width_ * sizeof(double));
    std::copy_n(data_.get(), size_ * width_, larger.get());
    data_ = std::move(larger);
    capacity_ = rows;
}

void Rows::append(std::span<const double> row) {
    // The row may be one of these.
    const std::shared_ptr<double[]> before = size_ == capacity_ ? data_ : nullptr;
    if (size_ == capacity_)
        reserve(capacity_ + capacity_ / 2 + 16);
    std::ranges::copy(row, data_.get() + size_ * width_);
    ++size_;
}

std::size_t Curve::knotBefore(double time) const {
    std::size_t low = 0;
    for (std::size_t high = knots.size(); high - low > 1;) {
        const std::size_t middle = (low + high) / 2;
        (knotTime(middle) <= time ? low : high) = middle;
    }
    return low;
}

double Curve::valueAfter(std::size_t knot, double time, std::size_t variable) const {
    return pairAfter(knot, time, {variable, variable})[0];
}

std::array<double, 2> Curve::pairAfter(std::size_t knot, double time, std::array<std::size_t, 2> variables) const {
    const std::array base{knotValue(knot, variables[0]), knotValue(knot, variables[1])};
    if (knot + 1 >= knots.size() || time == knotTime(knot))
        return base;
    // Hermite interpolation of degree 7, from the values and velocities at this interval's knots and their neighbours.
    // A neighbour that is much nearer than the interval is long would only amplify rounding.
    const double length = knotTime(knot + 1) - knotTime(knot);
    const std::size_t first = knot > 0 && knotTime(knot) - knotTime(knot - 1) > length / 8 ? knot - 1 : knot;
    const bool after = knot + 2 < knots.size() && knotTime(knot + 2) - knotTime(knot + 1) > length / 8;
    const std::size_t count = knot - first + (after ? 3 : 2);
    const auto polynomial = count == 4 ? hermite<4> : count == 3 ? hermite<3> : hermite<2>;
    const Pair sum = polynomial(knots, first, time, length, variables, base);
    return {base[0] + sum[0], base[1] + sum[1]};
}

} // namespace parasol
