#include "ui/rendering/overlay_layerable.h"

#include "ui/rendering/backdrop_layerables.h"
#include "ui/rendering/trace_layerable.h"

namespace parasol {

OverlayLayerable::OverlayLayerable(QCustomPlot& plot, const Chart& chart) : Layerable(plot, "overlay"), chart_(chart) {}

void OverlayLayerable::setReadout(QPointF pointer, const QString& text) {
    pointer_ = pointer;
    readout_ = text;
}

void OverlayLayerable::paint(QPainter& painter, Medium medium) {
    for (std::size_t panel = 0; panel < frames_.size(); ++panel) {
        FramePainter inFrame(painter, frames_[panel], medium);
        if (const QString& remark = chart_.scenery.panels.at(panel).remark; !remark.isEmpty()) {
            const PlotStyle& style = chart_.scenery.style;
            inFrame.label(frames_[panel].rect.topLeft(), Qt::AlignRight | Qt::AlignBottom, remark, style,
                          style.faded(style.ink(), 0.75));
        }
        if (chart_.overlay)
            chart_.overlay(inFrame, panel, time_);
        if (const std::optional<Frame>& inset = insets_.at(panel))
            paintInset(inFrame, panel, *inset, medium);
        if (!readout_.isEmpty() && frames_[panel].rect.contains(pointer_))
            paintReadout(inFrame);
    }
}

void OverlayLayerable::paintInset(FramePainter& inFrame, std::size_t panel, const Frame& inset, Medium medium) const {
    const PlotStyle& style = chart_.scenery.style;
    const Line edge{style.faded(style.ink(), 0.7), 1.2};
    const QRectF source = inFrame.frame().toPixels(inset.region());
    const auto drawEdges = [&](const QPolygonF& corners) {
        // A map has every shade, so there the edge needs a margin of paper.
        for (qsizetype i = 1; i < corners.size() && chart_.scenery.panels.at(panel).raster; ++i)
            drawLine(inFrame, {style.paper(), 3.4}, corners[i - 1], corners[i]);
        for (qsizetype i = 1; i < corners.size(); ++i)
            drawLine(inFrame, edge, corners[i - 1], corners[i]);
    };
    drawEdges(source);
    const auto nearestIn = [](const QRectF& box, QPointF to) {
        return QPointF(std::clamp(to.x(), box.left(), box.right()), std::clamp(to.y(), box.top(), box.bottom()));
    };
    const QPointF from = nearestIn(source, inset.rect.center());
    drawEdges(QList<QPointF>{from, nearestIn(inset.rect, from)});
    inFrame.painter().fillRect(inset.rect, style.paper());
    if (medium == Medium::Print)
        paintWithinInset(inFrame.painter(), panel, inset, medium);
    else
        blendInset(inFrame.painter(), panel, inset);
    drawEdges(inset.rect);
}

void OverlayLayerable::paintWithinInset(QPainter& painter, std::size_t panel, const Frame& inset, Medium medium) const {
    const Panel& own = chart_.scenery.panels.at(panel);
    FramePainter inFrame(painter, inset, medium);
    if (const std::optional<Raster>& raster = own.insetRaster ? own.insetRaster : own.raster) {
        painter.save();
        paintRaster(painter, inset, *raster, chart_.scenery.colourBars.front().colours);
        painter.restore();
    }
    for (const Contours& contours : own.contours)
        drawPolylines(inFrame, contours.line, *contours.polylines);
    TracePainting how{medium, time_};
    // The window draws an inset anew in each frame, so there it holds the end of a long run only.
    if (medium == Medium::Screen)
        how.mostPieces = 20'000;
    paintTraces(painter, chart_, panel, inset, how);
    if (chart_.overlay)
        chart_.overlay(inFrame, panel, time_);
}

/// By way of an image, which the line rasteriser needs.
void OverlayLayerable::blendInset(QPainter& painter, std::size_t panel, const Frame& inset) const {
    const QTransform toDevice = painter.deviceTransform();
    const QRect pixels = toDevice.mapRect(inset.rect).toAlignedRect();
    QImage image(pixels.size(), QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return;
    image.fill(Qt::transparent);
    QPainter onImage(&image);
    onImage.setTransform(toDevice * QTransform::fromTranslate(-pixels.left(), -pixels.top()));
    paintWithinInset(onImage, panel, inset, Medium::Screen);
    onImage.end();
    painter.save();
    painter.setWorldTransform(toDevice.inverted(), true);
    painter.drawImage(pixels.topLeft(), image);
    painter.restore();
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
