#pragma once

// A chart's colour bar as a QCPColorScale that is drawn in vectors.

#include "ui/rendering/axes.h"
#include "ui/rendering/chart.h"
#include "ui/rendering/text_layer.h"

namespace parasol {

class ColourScale : public QCPColorScale {
public:
    ColourScale(QCustomPlot& plot, const ColourBar& bar, const PlotStyle& style);

    /// These three are as those of a PanelRect.
    bool fit();
    bool placeWords(TextLayer& layer) const;
    void placeNumbers(TextLayer& layer) const;

protected:
    void draw(QCPPainter* painter) override;

private:
    QRectF bar() const { return onPage(axis()->axisRect()->rect()); }

    Axis values_;
    PlotStyle style_;
    std::vector<Tick> ticks_;
    tex::Label label_;
};

} // namespace parasol
