#pragma once

// The record of painted pixels that lets a long run leave out what it has drawn before.

#include <QPointF>
#include <QRectF>

#include <cstdint>
#include <utility>
#include <vector>

namespace parasol {

/// Remembers who drew last on each pixel. An orbit that goes round ten thousand times then costs little more than one
/// lap, and the dashes of a later lap do not fill the gaps of the first.
class Coverage {
public:
    explicit Coverage(const QRectF& area) : area_(area.toAlignedRect().adjusted(-1, -1, 1, 1)) {}

    bool owns(QPointF pixel, std::size_t owner) {
        const std::uint8_t* cell = cellAt(pixel);
        return cell != nullptr && *cell == idOf(owner);
    }

    /// Gives the pixel to this owner, and tells whether it was theirs already.
    bool revisit(QPointF pixel, std::size_t owner) {
        std::uint8_t* cell = cellAt(pixel);
        return cell != nullptr && std::exchange(*cell, idOf(owner)) == idOf(owner);
    }

private:
    static std::uint8_t idOf(std::size_t owner) { return static_cast<std::uint8_t>(owner % 255 + 1); }

    std::uint8_t* cellAt(QPointF pixel) {
        const int x = static_cast<int>(pixel.x()) - area_.left();
        const int y = static_cast<int>(pixel.y()) - area_.top();
        if (x < 0 || y < 0 || x >= area_.width() || y >= area_.height())
            return nullptr;
        if (owners_.empty())
            owners_.resize(static_cast<std::size_t>(area_.width()) * area_.height());
        return &owners_[static_cast<std::size_t>(y) * area_.width() + x];
    }

    QRect area_;
    std::vector<std::uint8_t> owners_;
};

} // namespace parasol
