#pragma once

// A Chart as a QCustomPlot: the widget in the window, and the page of every export.

#include "ui/rendering/chart_layout.h"
#include "ui/rendering/trace_cache.h"

#include <qcustomplot.h>

namespace parasol {

class OverlayLayerable;
class TraceLayerable;

/// The layers up to the legend's are the scenery, which is kept as a bitmap, and those above it are the data.
///
/// It paints its layers itself and needs no replot(): QCustomPlot's own buffers cannot enlarge a plot as a whole, and
/// would add a clearing and a blending of the whole widget to every frame of playback.
class ChartPlot : public QCustomPlot {
public:
    /// Kept: the new chart's traces are those of the old one, at most longer.
    enum class Traces { New, Kept };

    explicit ChartPlot(QWidget* parent = nullptr);
    ~ChartPlot() override;

    const Chart& chart() const { return chart_; }
    void setChart(Chart chart, Traces traces = Traces::New);

    /// `scale` is the number of pixels in a plot unit. The layout and the viewport are in plot units.
    void setPage(QSize pixels, double scale);

    /// With no time, the whole run.
    void setTime(std::optional<double> time, Pace pace = Pace::AllAtOnce);

    /// Text beside the pointer, which is in plot units.
    void setReadout(QPointF pointer, const QString& text);

    /// The axes of each panel. Their ranges are those shown, after scales are made equal.
    std::vector<Frame> frames() { return placement().frames; }
    const Placement& placement();

    /// Paints all anew, as vectors. The painter's units are the page's pixels.
    void print(QCPPainter& painter);

    /// Paints on a bitmap, and redoes only what has changed since the last call. The painter's units are the page's
    /// pixels. False if the traces are long, and another call will show more of them.
    bool paintIncrementally(QCPPainter& painter);

protected:
    void updateLayout() override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    enum class Layers { Scenery, Data };

    void drawLayers(QCPPainter& painter, Layers layers, Medium medium);
    const QImage& sceneryImage();

    Chart chart_;
    QSize pixels_;
    double scale_ = 1;
    std::unique_ptr<ChartLayout> layout_;
    std::unique_ptr<TraceLayerable> traces_;
    std::unique_ptr<OverlayLayerable> overlay_;
    QImage scenery_;
    bool sceneryPainted_ = false;
};

} // namespace parasol
