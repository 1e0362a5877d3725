#include "ui/rendering/sheet.h"

#include "ui/rendering/bitmap.h"

#include <utility>

namespace parasol {

bool Sheet::layOn(const QImage& scenery, double scale) {
    if (std::exchange(sceneryKey_, scenery.cacheKey()) == scenery.cacheKey())
        return false;
    if (image_.size() != scenery.size())
        image_ = newBitmap(scenery.size(), scenery.format());
    std::copy_n(scenery.constBits(), scenery.sizeInBytes(), image_.bits());
    inked_.reset(image_.size(), scale);
    return true;
}

void Sheet::wipe(const QImage& scenery, const InkedTiles& tiles) {
    uchar* const bytes = image_.bits();
    const qsizetype stride = image_.bytesPerLine();
    tiles.forEachRun([&, from = scenery.constBits()](const QRect& run) {
        for (int y = run.top(); y <= run.bottom(); ++y) {
            const std::size_t first = y * stride + run.left() * sizeof(QRgb);
            std::copy_n(from + first, run.width() * sizeof(QRgb), bytes + first);
        }
    });
}

void Sheet::wipe(const QImage& scenery) {
    wipe(scenery, inked_);
    inked_.clear();
}

} // namespace parasol
