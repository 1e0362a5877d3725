#pragma once

#include "ui/drawing/layout.h"
#include "ui/drawing/trace_cache.h"

namespace parasol {

/// Paints one chart again and again, for the window and for animations, and redoes only what has changed.
class ChartRenderer {
public:
    /// Kept: the new chart's traces are those of the old one, at most longer.
    enum class Traces { New, Kept };

    void setChart(Chart chart, Traces traces);

    /// `scale` is the number of device pixels in a plot unit.
    void resize(QSize devicePixels, double scale);

    const Chart& chart() const { return chart_; }
    const Layout& layout();

    /// The painter's units are plot units. False if the traces are long, and another call will show more of them.
    bool paint(QPainter& painter, std::optional<double> time, Pace pace);

private:
    Chart chart_;
    QSize size_;
    double scale_ = 1;
    std::optional<Axes> axes_;
    std::optional<Layout> layout_;
    QImage scenery_;
    QImage once_;
    bool sceneryPainted_ = false;
    TraceCache cache_;
    std::optional<std::vector<Frame>> cachedFrames_;
};

} // namespace parasol
