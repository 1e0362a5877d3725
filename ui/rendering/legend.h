#pragma once

// A chart's legend as a QCPLegend, with items that show our lines and marks.

#include "ui/rendering/chart.h"
#include "ui/rendering/text_layer.h"

namespace parasol {

class Legend : public QCPLegend {
public:
    explicit Legend(QCustomPlot& plot);

    /// Centred rows within the room's width, or columns within its height, as few as fit.
    void fill(const Scenery& scenery, LegendPlace place, QSize room);

    /// For a legend inside a panel, which no layout places.
    void moveTo(QPoint topLeft);
    QSize wantedSize() const { return minimumOuterSizeHint(); }

    /// False if an entry has no room.
    bool reserveIn(TextLayer& layer) const;

    /// Of the entries alone.
    QRectF bounds() const;

private:
    void fillRows(int width);
    void fillColumns(int height, int above);

    std::vector<QCPAbstractLegendItem*> items_;
    int gap_ = 0;
};

} // namespace parasol
