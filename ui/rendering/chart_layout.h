#pragma once

// Builds a chart's scenery in QCustomPlot's layout: the heading, the panels, the colour scales and the legend.

#include "ui/rendering/chart.h"

class QCustomPlot;
class QCPLayoutGrid;

namespace parasol {

class ColourScale;
class Legend;
class PanelGrid;
class TextLayer;

/// Where the parts of a chart have come to lie, in plot units.
struct Placement {
    std::vector<Frame> frames;
    std::vector<std::optional<Frame>> insets;
    std::vector<QRectF> titles;
    std::vector<QRectF> texts; ///< Each title, label, number and entry of the legend.
    QRectF legend;
    QRectF colourBar;        ///< The first.
    bool hasAllWords = true; ///< Otherwise one that found no room is left out.
};

/// Fills the plot's viewport for as long as it lives. Other scenery or another size gets a new one, so that a picture
/// never depends on those before it.
class ChartLayout {
public:
    ChartLayout(QCustomPlot& plot, const Chart& chart);
    ~ChartLayout();
    ChartLayout(const ChartLayout&) = delete;
    ChartLayout& operator=(const ChartLayout&) = delete;

    const Placement& placement() const { return placement_; }

private:
    void build(const Scenery& scenery);
    void placeElements();
    void settle();
    void placeInside(const Chart& chart);
    void placeText();

    QCustomPlot& plot_;
    QCPLayoutGrid* body_ = nullptr;
    PanelGrid* panels_ = nullptr;
    std::vector<ColourScale*> colourScales_;
    Legend* legend_ = nullptr;
    std::unique_ptr<Legend> legendInside_;
    std::unique_ptr<TextLayer> text_;
    Placement placement_;
};

} // namespace parasol
