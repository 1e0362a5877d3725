#pragma once

// A chart's colour bar as a QCPColorScale that is drawn in vectors.

#include "ui/rendering/chart.h"

#include <qcustomplot.h>

namespace parasol {

class ColourScale : public QCPColorScale {
public:
    ColourScale(QCustomPlot& plot, const ColourBar& bar, const PlotStyle& style);

    /// Fits the ticks to the present height. The width stays.
    void fit();

protected:
    void draw(QCPPainter* painter) override;

private:
    void drawBands(QPainter& painter, const QRectF& bar);
    void drawLabel(QPainter& painter, const QRectF& bar) const;

    Axis values_;
    PlotStyle style_;
};

} // namespace parasol
