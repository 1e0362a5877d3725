#pragma once

// A chart's legend as a QCPLegend, with items that show our lines and marks.

#include "ui/rendering/chart.h"

#include <qcustomplot.h>

namespace parasol {

/// It lies outside the axes, where it can hide no data.
class Legend : public QCPLegend {
public:
    /// Centred rows within the room's width, or columns within its height, as few as fit. The legend must be in the
    /// plot's layout by now.
    void fill(const Scenery& scenery, LegendPlace place, QSize room);

private:
    void fillRows(const std::vector<LegendEntry>& entries, int width);
    void fillColumns(const std::vector<LegendEntry>& entries, int height);
};

} // namespace parasol
