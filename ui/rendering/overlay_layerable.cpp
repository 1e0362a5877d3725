#include "ui/rendering/overlay_layerable.h"

namespace parasol {

OverlayLayerable::OverlayLayerable(QCustomPlot& plot, const Chart& chart) : Layerable(plot, "overlay"), chart_(chart) {}

void OverlayLayerable::setReadout(QPointF pointer, const QString& text) {
    pointer_ = pointer;
    readout_ = text;
}

void OverlayLayerable::paint(QPainter& painter, Medium medium) {
    for (std::size_t panel = 0; panel < frames_.size(); ++panel) {
        FramePainter inFrame(painter, frames_[panel], medium);
        if (chart_.overlay)
            chart_.overlay(inFrame, panel, time_);
        if (const QString& remark = chart_.scenery.panels.at(panel).remark; !remark.isEmpty()) {
            const PlotStyle& style = chart_.scenery.style;
            inFrame.label(frames_[panel].rect.topLeft(), Qt::AlignRight | Qt::AlignBottom, remark, style,
                          style.faded(style.ink(), 0.75));
        }
        if (!readout_.isEmpty() && frames_[panel].rect.contains(pointer_))
            paintReadout(inFrame);
    }
}

void OverlayLayerable::paintReadout(FramePainter& inFrame) const {
    const PlotStyle& style = chart_.scenery.style;
    const bool right = pointer_.x() < inFrame.frame().rect.center().x();
    const bool below = pointer_.y() < inFrame.frame().rect.center().y();
    inFrame.label(pointer_ + QPointF(right ? 16 : -10, below ? 18 : -10),
                  (right ? Qt::AlignRight : Qt::AlignLeft) | (below ? Qt::AlignBottom : Qt::AlignTop), readout_, style,
                  style.ink());
}

} // namespace parasol
