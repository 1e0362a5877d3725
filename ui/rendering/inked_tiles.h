#pragma once

// Which parts of a bitmap have been drawn on.

#include <QRect>
#include <QRectF>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

namespace parasol {

/// Curves leave most of a plane empty, and copying or blending the empty parts would be most of a frame's work.
class InkedTiles {
public:
    /// All is empty again. `scale` is the number of the bitmap's pixels in a plot unit.
    void reset(QSize pixels, double scale) {
        pixels_ = pixels;
        tilesPerUnit_ = scale / side;
        columns_ = pixels.width() / side + 1;
        rows_ = pixels.height() / side + 1;
        inked_.assign(std::size_t(columns_) * rows_, 0);
    }

    void clear() { std::ranges::fill(inked_, 0); }

    /// These two are for tiles of bitmaps of one size.
    InkedTiles& operator|=(const InkedTiles& other) {
        std::ranges::transform(inked_, other.inked_, inked_.begin(), std::bit_or());
        return *this;
    }
    friend InkedTiles operator&(InkedTiles tiles, const InkedTiles& other) {
        std::ranges::transform(tiles.inked_, other.inked_, tiles.inked_.begin(), std::bit_and());
        return tiles;
    }

    /// All within a reach of the box that has these corners, in plot units.
    void add(QPointF a, QPointF b, double reach) {
        const auto tileOf = [this](double units, int count) {
            return int(std::clamp(units * tilesPerUnit_, 0.0, count - 1.0));
        };
        const int left = tileOf(std::min(a.x(), b.x()) - reach, columns_);
        const int right = tileOf(std::max(a.x(), b.x()) + reach, columns_);
        const int bottom = tileOf(std::max(a.y(), b.y()) + reach, rows_);
        for (int row = tileOf(std::min(a.y(), b.y()) - reach, rows_); row <= bottom; ++row)
            for (int column = left; column <= right; ++column)
                inked_[row * columns_ + column] = 1;
    }

    /// Calls `visit(rectangle)` in the bitmap's pixels, for each run of inked tiles in a row.
    template <class Visit>
    void forEachRun(Visit visit) const {
        for (int row = 0; row < rows_; ++row)
            for (int column = 0; column < columns_; ++column) {
                const int first = column;
                while (column < columns_ && inked_[row * columns_ + column] != 0)
                    ++column;
                if (const QRect run =
                        QRect(first * side, row * side, (column - first) * side, side) & QRect({}, pixels_);
                    column > first && !run.isEmpty())
                    visit(run);
            }
    }

private:
    static constexpr int side = 32;
    QSize pixels_;
    double tilesPerUnit_ = 0;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<std::uint8_t> inked_;
};

} // namespace parasol
