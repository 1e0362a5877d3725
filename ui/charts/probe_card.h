// The probe in the plane, and the card that tells what it finds there for one panel's method.
#pragma once

#include "ui/charts/chart_parts.h"
#include "ui/math/label.h"

namespace parasol {

/// It lies in the corner that is furthest from the probe. Where the panel is small, it does without the portrait and
/// the matrix.
class ProbeCard {
public:
    /// The view must have a probe, and the input must outlive the card.
    ProbeCard(const ChartInput& input, std::size_t method, const Frame& frame);

    /// In pixels. Each is empty where there is no such part.
    QRectF rect() const { return rect_; }
    QRectF link() const { return link_; }
    QRectF closer() const { return closer_; }
    const QString& sentence() const { return sentence_; }

    void paint(FramePainter& inFrame) const;

private:
    /// False if the card does not fit, or with a matrix would cover the probe.
    bool layOut(const Frame& frame, const QString& matrix, double wishedWidth);
    void paintPortrait(FramePainter& inFrame) const;

    const PlotStyle& style_;
    QPointF probePixel_;
    const Probe* probe_ = nullptr;
    QString heading_;
    QString sentence_;
    std::vector<std::pair<QPointF, tex::Label>> words_;
    tex::Label linkWords_;
    QRectF rect_;
    QRectF portrait_;
    QRectF link_;
    QRectF closer_;
};

} // namespace parasol
