#pragma once

// One panel as an axis rect: its axes, its title, and what lies behind its data.

#include "ui/rendering/chart.h"
#include "ui/rendering/layerable.h"
#include "ui/rendering/panel_title.h"

namespace parasol {

/// The title lies in the top margin, so that a margin group lines other things up with the axes below it.
class PanelRect : public QCPAxisRect {
public:
    static constexpr int titleHeight = 22;
    static constexpr int labelRoom = 18;
    static constexpr int tickRoom = 6; ///< The margin of an axis that leaves its numbers to a neighbour.

    PanelRect(QCustomPlot& plot, const Panel& panel, const Scenery& scenery);

    const Panel& panel() const { return panel_; }

    /// As of the last fit.
    const Frame& frame() const { return frame_; }

    /// An axis that is that of the panel below, or to the left, has neither numbers nor a name. Either may be null.
    void shareAxes(const PanelRect* below, const PanelRect* toTheLeft);

    /// Fits the ranges, ticks and text to the present size, which can change the margins that the axes ask for.
    /// False if that size is the one of the last fit.
    bool fit();

    /// How coarsely axes of this size would show the panel.
    double coarsenessAt(QSizeF size) const;

protected:
    int calculateAutoMargin(QCP::MarginSide side) override;

private:
    void nameVerticalAxis();

    Panel panel_;
    PlotStyle style_;
    Frame frame_;
    bool namesX_ = true;
    bool namesY_ = true;
    int leftMargin_;
    PanelTitle title_;
    QCPTextElement uprightLabel_;
    std::vector<std::unique_ptr<Layerable>> backdrop_;
};

} // namespace parasol
