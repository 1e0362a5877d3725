#include "core/maps/map_queue.h"

#include "core/numbers/vectors.h"

#include <bit>
#include <numeric>

namespace parasol {
namespace {

/// The spacing of the coarsest grid that has this point.
std::size_t spacingAt(std::size_t row, std::size_t column) {
    constexpr std::size_t coarsest = 1U << 16U;
    return std::size_t{1} << std::countr_zero(row | column | coarsest);
}

/// Values may span many decades, so positive ones get their geometric mean. Mostly failed neighbours give a failure.
double meanOf(std::vector<double> values) {
    const std::size_t failed = std::erase_if(values, [](double value) { return std::isnan(value); });
    if (failed > values.size())
        return notANumber;
    const bool positive = std::ranges::min(values) > 0;
    double sum = 0;
    for (const double value : values)
        sum += (positive ? std::log(value) : value) / static_cast<double>(values.size());
    return std::clamp(positive ? std::exp(sum) : sum, std::ranges::min(values), std::ranges::max(values));
}

} // namespace

MapQueue::MapQueue(StabilityMap& map, Order order) : map_(map) {
    for (int column = 0; column < map.request.x.points; ++column)
        xs_.push_back(map.request.x.at(column));
    for (int row = 0; row < map.request.y.points; ++row)
        ys_.push_back(map.request.y.at(row));
    if (order == Order::ByRows)
        return;
    known_.resize(map.values.size());
    cells_.resize(map.values.size());
    std::iota(cells_.begin(), cells_.end(), 0);
    // Within one grid, the multiples of the golden ratio scatter the points evenly.
    std::ranges::sort(cells_, std::greater(), [columns = xs_.size()](std::size_t cell) {
        return std::pair(spacingAt(cell / columns, cell % columns), std::uint64_t{cell} * 0x9E3779B97F4A7C15U);
    });
}

std::optional<MapPoint> MapQueue::Cursor::take() {
    if (next_ == end_) {
        next_ = queue_.taken_.count.fetch_add(batch_);
        end_ = next_ + batch_;
    }
    if (next_ >= queue_.map_.values.size())
        return std::nullopt;
    const std::size_t cell = queue_.cells_.empty() ? next_ : queue_.cells_[next_];
    ++next_;
    return MapPoint{cell, queue_.xs_[cell % queue_.xs_.size()], queue_.ys_[cell / queue_.xs_.size()]};
}

void MapQueue::Cursor::settle(const MapPoint& point, double value) {
    queue_.map_.values[point.cell] = value;
    if (!queue_.known_.empty())
        queue_.known_[point.cell] = 1;
    tally_.fetch_add(1, std::memory_order_relaxed);
}

std::size_t MapQueue::settled() const {
    std::size_t sum = 0;
    for (const Counter& tally : tallies_)
        sum += tally.count;
    return sum;
}

void MapQueue::fillGaps() {
    const auto columns = std::ssize(xs_);
    const auto rows = std::ssize(ys_);
    for (const std::size_t cell : cells_) {
        const auto row = static_cast<std::ptrdiff_t>(cell) / columns;
        const auto column = static_cast<std::ptrdiff_t>(cell) % columns;
        // The neighbours on the point's own grid; a point of the coarsest grids may have to look at finer ones.
        const auto knownAt = [&](std::ptrdiff_t r, std::ptrdiff_t c) {
            return r >= 0 && r < rows && c >= 0 && c < columns && known_[r * columns + c] != 0;
        };
        std::vector<double> around;
        std::vector<double> facing;
        auto spacing = static_cast<std::ptrdiff_t>(spacingAt(row, column));
        for (; !known_[cell] && around.empty() && spacing > 0; spacing /= 2)
            for (const std::ptrdiff_t r : {row - spacing, row, row + spacing})
                for (const std::ptrdiff_t c : {column - spacing, column, column + spacing}) {
                    if (!knownAt(r, c))
                        continue;
                    around.push_back(map_.values[r * columns + c]);
                    if (knownAt(2 * row - r, 2 * column - c))
                        facing.push_back(around.back());
                }
        if (around.empty())
            continue;
        // Neighbours on one side only would mottle a slope.
        map_.values[cell] = meanOf(std::move(facing.empty() ? around : facing));
        known_[cell] = 1;
    }
}

} // namespace parasol
