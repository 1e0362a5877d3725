#include "core/integrators/trajectory.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace parasol {

void Rows::reserve(std::size_t rows) {
    if (rows <= capacity_)
        return;
    // Left unset, so that rows which are never reached take no memory.
    std::shared_ptr<double[]> larger(new double[rows * width_]);
    std::copy_n(data_.get(), size_ * width_, larger.get());
    data_ = std::move(larger);
    capacity_ = rows;
}

void Rows::append(std::span<const double> row) {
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
    if (knot + 1 >= knots.size() || time == knotTime(knot))
        return knotValue(knot, variable);
    // Hermite interpolation of degree 7, from the values and velocities at this interval's knots and their neighbours.
    // A neighbour that is much nearer than the interval is long would only amplify rounding.
    const double length = knotTime(knot + 1) - knotTime(knot);
    const std::size_t first = knot > 0 && knotTime(knot) - knotTime(knot - 1) > length / 8 ? knot - 1 : knot;
    const bool after = knot + 2 < knots.size() && knotTime(knot + 2) - knotTime(knot + 1) > length / 8;
    const std::size_t count = 2 * (knot + (after ? 3 : 2) - first);
    std::array<double, 8> times{};
    std::array<double, 8> differences{};
    for (std::size_t i = 0; i < count; ++i) {
        times[i] = (knotTime(first + i / 2) - knotTime(knot)) / length;
        differences[i] = knotValue(first + i / 2, variable);
    }
    const std::size_t velocity = 1 + knots.width() / 2 + variable;
    for (std::size_t level = 1; level < count; ++level)
        for (std::size_t i = count - 1; i >= level; --i)
            differences[i] = level == 1 && i % 2 == 1
                                 ? length * knots[first + i / 2][velocity]
                                 : (differences[i] - differences[i - 1]) / (times[i] - times[i - level]);
    const double at = (time - knotTime(knot)) / length;
    double value = 0;
    for (std::size_t i = count; i-- > 0;)
        value = value * (at - times[i]) + differences[i];
    return value;
}

} // namespace parasol
