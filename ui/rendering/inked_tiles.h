// Which parts of a bitmap have been drawn on.
#pragma once

#include <QRectF>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace parasol {

/// Curves leave most of a plane empty, and blending the empty parts would be most of a frame's work.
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
