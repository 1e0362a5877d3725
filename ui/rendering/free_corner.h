#pragma once

// Where something can lie inside a panel and hide the least.

#include "ui/rendering/chart.h"

namespace parasol {

struct Corner {
    QRectF box;
    bool isFree = false;
};

/// A rectangle of this size at the edge of the panel's frame, clear of `taken` if that can be, and over the fewest
/// pixels of its traces.
Corner freeCorner(const Chart& chart, std::size_t panel, const Frame& frame, QSizeF size,
                  const std::vector<QRectF>& taken);

} // namespace parasol
