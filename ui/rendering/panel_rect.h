#pragma once

// One panel as an axis rect: its axes, its title, and what lies behind its data.

#include "ui/rendering/chart.h"
#include "ui/rendering/layerable.h"

namespace parasol {

/// The title lies in the top margin, so that a margin group lines other things up with the axes below it.
class PanelRect : public QCPAxisRect {
public:
    static constexpr int titleHeight = 22;
    static constexpr int labelRoom = 18;

    PanelRect(QCustomPlot& plot, const Panel& panel, const Scenery& scenery);

    const Panel& panel() const { return panel_; }

    /// As of the last fit.
    const Frame& frame() const { return frame_; }

    /// Of panels above each other, only the lowest names its horizontal axis.
    void setNamesX(bool names);

    /// Fits the ranges, ticks and text to the present size, which can change the margins that the axes ask for.
    /// False if that size is the one of the last fit.
    bool fit();

    /// How coarsely axes of this size would show the panel.
    double coarsenessAt(QSizeF size) const;

protected:
    int calculateAutoMargin(QCP::MarginSide side) override;

private:
    void place(QCPTextElement& element, const QString& text, const QRect& room) const;

    Panel panel_;
    PlotStyle style_;
    Frame frame_;
    bool namesX_ = true;
    int leftMargin_;
    QCPTextElement title_;
    QCPTextElement uprightLabel_;
    std::vector<std::unique_ptr<Layerable>> backdrop_;
};

} // namespace parasol
