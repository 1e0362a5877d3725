#pragma once

// Builds a chart's scenery in QCustomPlot's layout: the heading, the panels, the colour scales and the legend.

#include "ui/rendering/chart.h"

class QCustomPlot;

namespace parasol {

class ColourScale;
class PanelGrid;

/// Fills the plot's viewport for as long as it lives. Other scenery or another size gets a new one, so that a picture
/// never depends on those before it.
class ChartLayout {
public:
    ChartLayout(QCustomPlot& plot, const Scenery& scenery);
    ~ChartLayout();
    ChartLayout(const ChartLayout&) = delete;
    ChartLayout& operator=(const ChartLayout&) = delete;

    std::vector<Frame> frames() const;

private:
    void build(const Scenery& scenery);
    void placeElements();
    bool fitPanels();

    QCustomPlot& plot_;
    PanelGrid* panels_ = nullptr;
    std::vector<ColourScale*> colourScales_;
};

} // namespace parasol
