#pragma once

// One panel as an axis rect: its axes, the text round them, and what lies behind its data.

#include "ui/rendering/axes.h"
#include "ui/rendering/chart.h"
#include "ui/rendering/text_layer.h"

namespace parasol {

/// Its margins are those that its text needs. The title lies in the top one, so that a margin group lines other things
/// up with the axes below it.
class PanelRect : public QCPAxisRect {
public:
    PanelRect(QCustomPlot& plot, const Panel& panel, const Scenery& scenery);

    const Panel& panel() const { return panel_; }

    /// These two are as of the last fit.
    const Frame& frame() const { return frame_; }
    QRectF titleRect() const;

    /// Its place in the grid. An axis that is that of the panel below or to the left has neither numbers nor a name.
    struct Sharing {
        bool x = false;
        bool y = false;
        bool inRow = false;                          ///< It has a panel beside it.
        std::vector<const PanelRect*> namedAcross{}; ///< Those that have one label of x together, itself among them.
        std::vector<const PanelRect*> namedUp{};
    };
    void share(Sharing sharing);

    /// Fits the ranges, ticks and text to the present size, which can enlarge the margins. False if it has not.
    bool fit();

    /// False if a title or a label found no room.
    bool placeWords(TextLayer& layer) const;
    void placeNumbers(TextLayer& layer) const;

    /// The margins that it would have with these axes shared.
    QMargins usualMargins(bool sharedX, bool sharedY) const;

    /// How coarsely axes of this size would show the panel; infinite if they are too narrow for its title.
    double coarsenessAt(QSizeF size) const;

protected:
    int calculateAutoMargin(QCP::MarginSide side) override { return QCP::getMarginValue(needed_, side); }

private:
    int gap() const;
    tex::Label titleWithin(double width) const;
    int topMarginFor(const tex::Label& title) const;
    bool labelStandsUpright() const;
    QRectF spanOf(const std::vector<const PanelRect*>& panels) const;

    Panel panel_;
    PlotStyle style_;
    Frame frame_;
    Sharing sharing_;
    QMargins needed_;
    int numbersHeight_ = 12;
    tex::Label title_;
    tex::Label xLabel_;
    tex::Label yLabel_;
    std::vector<Tick> xTicks_;
    std::vector<Tick> yTicks_;
    std::vector<std::unique_ptr<Layerable>> backdrop_;
};

} // namespace parasol
