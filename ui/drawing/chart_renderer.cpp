#include "ui/drawing/chart_renderer.h"

#include "ui/drawing/chart_painting.h"

namespace parasol {
namespace {

constexpr double fewPieces = 15'000;

double piecesOf(const Chart& chart) {
    double pieces = 0;
    for (const Trace& trace : chart.traces)
        pieces += trace.piecesPerStep * double(trace.endStep - std::min(trace.firstStep, trace.endStep));
    return pieces;
}

} // namespace

void ChartRenderer::setChart(Chart chart, Traces traces) {
    if (chart.scenery != chart_.scenery)
        layout_.reset();
    if (traces == Traces::New)
        cachedFrames_.reset();
    chart_ = std::move(chart);
}

void ChartRenderer::resize(QSize devicePixels, double scale) {
    if (devicePixels == size_ && scale == scale_)
        return;
    size_ = devicePixels;
    scale_ = scale;
    layout_.reset();
    cachedFrames_.reset();
}

const Layout& ChartRenderer::layout() {
    if (!axes_)
        axes_.emplace();
    if (!layout_) {
        layout_ = layOut(chart_.scenery, QSizeF(size_) / scale_, *axes_);
        sceneryPainted_ = false;
    }
    return *layout_;
}

bool ChartRenderer::paint(QPainter& painter, std::optional<double> time, Pace pace) {
    if (std::vector<Frame> frames = layout().frames(); frames != cachedFrames_) {
        cache_.reset(frames, size_, scale_);
        cachedFrames_ = std::move(frames);
    }
    if (!std::exchange(sceneryPainted_, true)) {
        if (scenery_.size() != size_)
            scenery_ = QImage(size_, QImage::Format_RGB32);
        PlotPainter onImage(scenery_);
        onImage->scale(scale_, scale_);
        paintScenery(onImage, chart_.scenery, *layout_, *axes_, Medium::Screen);
    }
    const QRectF whole({}, QSizeF(size_) / scale_);
    // For a picture that is painted once, the cache's layers would only add their own cost.
    if (pace == Pace::Fleeting && piecesOf(chart_) < fewPieces) {
        if (once_.size() != size_)
            once_ = QImage(size_, QImage::Format_RGB32);
        std::copy_n(scenery_.constBits(), scenery_.sizeInBytes(), once_.bits());
        QPainter onImage(&once_);
        onImage.scale(scale_, scale_);
        paintData(onImage, chart_, *layout_, time, Medium::Screen);
        onImage.end();
        painter.drawImage(whole, once_);
        return true;
    }
    painter.drawImage(whole, scenery_);
    const bool complete = cache_.advance(chart_.traces, chart_.windowAt(time), pace);
    cache_.paint(painter, chart_.traces);
    paintOverlay(painter, chart_, *layout_, time, Medium::Screen);
    return complete;
}

} // namespace parasol
