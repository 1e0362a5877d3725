#pragma once

// A chart's traces on their layer of the plot: over the scenery's bitmap on screen, and in one go in print.

#include "ui/rendering/chart.h"
#include "ui/rendering/layerable.h"
#include "ui/rendering/trace_cache.h"

namespace parasol {

struct TracePainting {
    Medium medium;
    std::optional<double> time{};
    double mostPieces = std::numeric_limits<double>::infinity(); ///< Of all traces; long ones lose their beginning.
    InkedTiles* inked = nullptr;
};

/// The traces of one panel in one go, in any frame.
void paintTraces(QPainter& painter, const Chart& chart, std::size_t panel, const Frame& frame,
                 const TracePainting& how);

/// One for all panels, since their traces take turns within the time of one frame.
class TraceLayerable : public Layerable {
public:
    /// The chart must outlive it.
    TraceLayerable(QCustomPlot& plot, const Chart& chart);

    void setPage(QSize pixels, double scale);
    void setFrames(std::vector<Frame> frames);
    void setTime(std::optional<double> time, Pace pace);

    /// Drops what the cache holds.
    void forget();

    /// The picture for the screen, where the layer itself then paints nothing. The scenery has the page's size.
    const QImage& over(const QImage& scenery);

    /// Whether the last of those pictures showed all.
    bool complete() const { return complete_; }

private:
    void paint(QPainter& painter, Medium medium) override;

    /// For a small picture that is painted once, the cache's bitmaps would only add their own cost.
    bool usesCache() const;

    const Chart& chart_;
    QSize pixels_;
    double scale_ = 1;
    std::vector<Frame> frames_;
    std::optional<double> time_;
    Pace pace_ = Pace::AllAtOnce;
    TraceCache cache_;
    Sheet sheet_;
    bool painted_ = false; ///< Since forget().
    bool complete_ = true;
};

} // namespace parasol
