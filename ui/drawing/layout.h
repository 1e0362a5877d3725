#pragma once

#include "ui/drawing/axes.h"
#include "ui/drawing/legend.h"

namespace parasol {

/// Where the parts of a chart go, in plot units.
struct Layout {
    static constexpr double titleHeight = 22;
    static constexpr double labelRoom = 18;
    static constexpr double numbersHeight = 21;

    struct Place {
        Frame frame;
        double numbersWidth = 0;
        bool namesX = true; ///< Of panels above each other, only the lowest does.
    };

    QSizeF size;
    QRectF heading;
    std::vector<Place> panels; ///< Their ranges are those shown, after scales are made equal.
    std::vector<Place> colourBars;
    LegendLayout legend;
    QPointF legendOrigin;

    std::vector<Frame> frames() const;
};

QFont headingFont(const PlotStyle& style);

Layout layOut(const Scenery& scenery, QSizeF size, Axes& axes);

} // namespace parasol
