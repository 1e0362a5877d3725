#include "ui/rendering/chart_plot.h"

#include "ui/rendering/bitmap.h"
#include "ui/rendering/overlay_layerable.h"
#include "ui/rendering/trace_layerable.h"

namespace parasol {

ChartPlot::ChartPlot(QWidget* parent) : QCustomPlot(parent) {
    // QCustomPlot's constructor has queued a replot, into buffers that are never shown.
    QCoreApplication::removePostedEvents(this, QEvent::MetaCall);
    plotLayout()->clear();
    addLayer("traces", layer("legend"));
    traces_ = std::make_unique<TraceLayerable>(*this, chart_);
    overlay_ = std::make_unique<OverlayLayerable>(*this, chart_);
}

ChartPlot::~ChartPlot() = default;

void ChartPlot::setChart(Chart chart, Traces traces) {
    // What lies inside a panel looks for a place among the traces.
    const bool seeksRoom =
        chart.scenery.legendPlace == LegendPlace::Inside ||
        std::ranges::any_of(chart.scenery.panels, [](const Panel& panel) { return panel.inset.has_value(); });
    if (chart.scenery != chart_.scenery || seeksRoom)
        layout_.reset();
    if (traces == Traces::New)
        traces_->forget();
    chart_ = std::move(chart);
}

void ChartPlot::setPage(QSize pixels, double scale) {
    if (pixels == pixels_ && scale == scale_)
        return;
    pixels_ = pixels;
    scale_ = scale;
    layout_.reset();
    setViewport({0, 0, qFloor(pixels.width() / scale), qFloor(pixels.height() / scale)});
    // At whole scales the axes are sharper when snapped to pixels.
    const bool snapped = scale == std::round(scale);
    setAntialiasedElements(snapped ? QCP::aeNone : QCP::aeAll);
    setNotAntialiasedElements(snapped ? QCP::aeAll : QCP::aeNone);
    traces_->setPage(pixels, scale);
}

void ChartPlot::setTime(std::optional<double> time, Pace pace) {
    traces_->setTime(time, pace);
    overlay_->setTime(time);
}

void ChartPlot::setReadout(QPointF pointer, const QString& text) {
    overlay_->setReadout(pointer, text);
}

const Placement& ChartPlot::placement() {
    updateLayout();
    return layout_->placement();
}

void ChartPlot::updateLayout() {
    if (layout_)
        return;
    layout_ = std::make_unique<ChartLayout>(*this, chart_);
    traces_->setFrames(layout_->placement().frames);
    overlay_->setPlacement(layout_->placement());
    sceneryPainted_ = false;
    emit afterLayout();
}

void ChartPlot::drawLayers(QCPPainter& painter, Layers layers, Medium medium) {
    for (QCPLayer* each : std::as_const(mLayers))
        each->setVisible((each->index() >= traces_->layer()->index()) == (layers == Layers::Data));
    painter.setModes(modesFor(medium));
    painter.save();
    painter.scale(scale_, scale_);
    painter.translate(toPixelCentres);
    draw(&painter);
    painter.restore();
}

void ChartPlot::print(QCPPainter& painter) {
    // The paper reaches a little further, so that rounding leaves no seam at its edge.
    if (const PlotStyle& style = chart_.scenery.style; !style.transparent)
        painter.fillRect(QRect({}, pixels_ + QSize(1, 1)), style.paper());
    drawLayers(painter, Layers::Scenery, Medium::Print);
    drawLayers(painter, Layers::Data, Medium::Print);
}

const QImage& ChartPlot::sceneryImage() {
    updateLayout();
    if (!std::exchange(sceneryPainted_, true)) {
        if (scenery_.size() != pixels_)
            scenery_ = newBitmap(pixels_, QImage::Format_RGB32);
        scenery_.fill(chart_.scenery.style.paper());
        QCPPainter painter(&scenery_);
        drawLayers(painter, Layers::Scenery, Medium::Screen);
    }
    return scenery_;
}

bool ChartPlot::paintIncrementally(QCPPainter& painter) {
    painter.drawImage(0, 0, traces_->over(sceneryImage()));
    drawLayers(painter, Layers::Data, Medium::Screen);
    return traces_->complete();
}

void ChartPlot::paintEvent(QPaintEvent*) {
    QCPPainter painter(this);
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    if (!paintIncrementally(painter))
        QTimer::singleShot(0, this, qOverload<>(&QWidget::update));
}

void ChartPlot::resizeEvent(QResizeEvent*) {
    // The viewport follows the page, and not the widget.
}

} // namespace parasol
