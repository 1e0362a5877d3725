#include "core/plane/level_curves.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace parasol {
namespace {

using Height = std::function<double(double x, double y)>;

/// A function sampled on a grid, and its level curves by marching squares. Given the function itself, it tells a
/// level from a pole or a jump between two samples.
class Relief {
public:
    Relief(std::span<const double> heights, int columns, const Region& region, Height height = {})
        : heights_(heights), columns_(columns), rows_(static_cast<int>(heights.size()) / columns), region_(region),
          height_(std::move(height)) {}

    std::vector<Polyline> levelCurves(std::size_t count, Spacing spacing) const {
        std::vector<double> sorted;
        std::ranges::copy_if(heights_, std::back_inserter(sorted), [](double value) { return std::isfinite(value); });
        std::vector<Polyline> curves;
        auto from = sorted.begin();
        const auto risingQuantile = [&](double share) {
            const auto place = sorted.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(sorted.size()));
            std::nth_element(std::exchange(from, place), place, sorted.end());
            return *place;
        };
        if (sorted.empty())
            return curves;
        const bool even = spacing == Spacing::EqualSteps;
        const double low = even ? risingQuantile(0.001) : 0;
        const double high = even ? risingQuantile(0.999) : 0;
        for (std::size_t i = 0; i < count; ++i) {
            const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
            trace(even ? std::lerp(low, high, share) : risingQuantile(share), curves);
        }
        return curves;
    }

    void trace(double level, std::vector<Polyline>& curves) const {
        for (std::map<Edge, Edge> next = crossings(level); !next.empty();) {
            Polyline& curve = curves.emplace_back();
            for (Edge edge = next.begin()->first;;) {
                const double share = (level - heights_[edge.first]) / (heights_[edge.second] - heights_[edge.first]);
                const auto [a, b] = std::pair(pointOf(edge.first), pointOf(edge.second));
                curve.push_back({std::lerp(a[0], b[0], share), std::lerp(a[1], b[1], share)});
                const auto link = next.extract(edge);
                if (!link)
                    break;
                edge = link.mapped();
            }
        }
    }

private:
    /// Two neighbouring grid points, the lower index first.
    using Edge = std::pair<int, int>;

    std::array<double, 2> pointOf(int index) const {
        const int row = index / columns_;
        return {std::lerp(region_.left, region_.right, index % columns_ / (columns_ - 1.0)),
                std::lerp(region_.bottom, region_.top, row / (rows_ - 1.0))};
    }

    /// Whether the function takes the value on an edge whose ends lie on either side of it, and does not leap over it.
    bool passesLevel(Edge edge, double level) const {
        const double rise = heights_[edge.second] - heights_[edge.first];
        const int stride = edge.second - edge.first;
        const auto risesAlike = [&](int from) {
            const bool onGrid = from >= 0 && from + stride < std::ssize(heights_);
            return onGrid && (heights_[from + stride] - heights_[from]) / rise > 0.25;
        };
        if (!height_ || risesAlike(edge.first - stride) || risesAlike(edge.second))
            return true;
        // Bisection closes the gap of a continuous function, however steep.
        std::array places{pointOf(edge.first), pointOf(edge.second)};
        std::array values{heights_[edge.first], heights_[edge.second]};
        for (int halving = 0; halving < 40; ++halving) {
            const std::array middle{std::midpoint(places[0][0], places[1][0]),
                                    std::midpoint(places[0][1], places[1][1])};
            const double value = height_(middle[0], middle[1]);
            const std::size_t end = (value > level) == (values[0] > level) ? 0 : 1;
            places.at(end) = middle;
            values.at(end) = value;
            if (std::abs(values[1] - values[0]) < std::abs(rise) / 16)
                return true;
        }
        return false;
    }

    /// For each crossed edge, the next one when the higher ground is kept on the left.
    std::map<Edge, Edge> crossings(double level) const {
        std::map<Edge, Edge> next;
        for (int corner = 0; corner + columns_ + 1 < columns_ * rows_; ++corner) {
            const std::array ring{corner, corner + 1, corner + columns_ + 1, corner + columns_};
            const auto above = [&](int k) { return heights_[ring[k % 4]] > level; };
            if ((above(0) == above(1) && above(1) == above(2) && above(2) == above(3)) ||
                corner % columns_ == columns_ - 1 ||
                !std::isfinite(heights_[ring[0]] + heights_[ring[1]] + heights_[ring[2]] + heights_[ring[3]]))
                continue;
            const auto edge = [&](int k) -> Edge { return std::minmax(ring[k % 4], ring[(k + 1) % 4]); };
            for (int entry = 0; entry < 4; ++entry)
                if (above(entry) && !above(entry + 1)) {
                    int exit = entry + 1;
                    while (!above(exit + 1))
                        ++exit;
                    if (passesLevel(edge(entry), level) && passesLevel(edge(exit), level))
                        next[edge(entry)] = edge(exit);
                }
        }
        return next;
    }

    std::span<const double> heights_;
    int columns_;
    int rows_;
    Region region_;
    Height height_;
};

} // namespace

std::vector<Polyline> levelCurvesOf(const std::function<double(double x, double y)>& height, std::size_t count,
                                    Spacing spacing, const Region& region, const std::stop_token& stop) {
    constexpr int side = 161;
    std::vector<double> heights;
    for (int row = 0; row < side; ++row)
        for (int column = 0; column < side; ++column) {
            if (stop.stop_requested())
                return {};
            heights.push_back(height(std::lerp(region.left, region.right, column / (side - 1.0)),
                                     std::lerp(region.bottom, region.top, row / (side - 1.0))));
        }
    return Relief(heights, side, region, height).levelCurves(count, spacing);
}

std::vector<Polyline> contour(std::span<const double> values, int columns, const Region& region, double level) {
    std::vector<Polyline> curves;
    Relief(values, columns, region).trace(level, curves);
    return curves;
}

} // namespace parasol
