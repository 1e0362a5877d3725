#pragma once

// What lies on top of the traces and is painted anew in every frame: the chart's overlay, its insets, and the pointer's
// readout.

#include "ui/rendering/chart_layout.h"
#include "ui/rendering/layerable.h"

namespace parasol {

class OverlayLayerable : public Layerable {
public:
    /// The chart must outlive it.
    OverlayLayerable(QCustomPlot& plot, const Chart& chart);

    void setPlacement(const Placement& placement) {
        frames_ = placement.frames;
        insets_ = placement.insets;
    }
    void setTime(std::optional<double> time) { time_ = time; }
    void setReadout(QPointF pointer, const QString& text);

private:
    void paint(QPainter& painter, Medium medium) override;
    void paintInset(FramePainter& inFrame, std::size_t panel, const Frame& inset, Medium medium) const;
    void paintWithinInset(QPainter& painter, std::size_t panel, const Frame& inset, Medium medium) const;
    void blendInset(QPainter& painter, std::size_t panel, const Frame& inset) const;
    void paintReadout(FramePainter& inFrame) const;

    const Chart& chart_;
    std::vector<Frame> frames_;
    std::vector<std::optional<Frame>> insets_;
    std::optional<double> time_;
    QPointF pointer_;
    QString readout_;
};

} // namespace parasol
