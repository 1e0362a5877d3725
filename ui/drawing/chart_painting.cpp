#include "ui/drawing/chart_painting.h"

#include <QFontMetricsF>

#include <map>

namespace parasol {
namespace {

/// Text that is too long for its place is set smaller, and only then cut short.
void paintFitted(QPainter& painter, const QRectF& rect, const QString& text, const PlotStyle& style) {
    QFont font = style.font();
    while (font.pixelSize() > PlotStyle::fontUnits - 3 && QFontMetricsF(font).horizontalAdvance(text) > rect.width())
        font.setPixelSize(font.pixelSize() - 1);
    painter.setFont(font);
    painter.setPen(style.ink());
    painter.drawText(rect, Qt::AlignCenter | Qt::TextDontClip,
                     QFontMetricsF(font).elidedText(text, Qt::ElideRight, rect.width() + 1));
}

void paintVerticalLabel(QPainter& painter, double centre, const Frame& frame, const PlotStyle& style) {
    const double length = frame.rect.height() + 2 * Layout::titleHeight;
    painter.save();
    painter.translate(centre, frame.rect.center().y());
    // A letter or two reads better upright.
    if (frame.y.label.size() > 2)
        painter.rotate(-90);
    paintFitted(painter, {-length / 2, -Layout::labelRoom / 2, length, Layout::labelRoom}, frame.y.label, style);
    painter.restore();
}

void paintBox(QPainter& painter, const Frame& frame, const PlotStyle& style) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(style.ink(), 1, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(frame.rect);
}

void paintRaster(QPainter& painter, const Frame& frame, const Raster& raster, const ColourBar& bar) {
    const Region& region = raster.region;
    const QRectF whole(frame.toPixel({region.left, region.top}), frame.toPixel({region.right, region.bottom}));
    const QRectF shown = whole & frame.rect;
    if (shown.width() < 1 || shown.height() < 1)
        return;
    QImage image = *raster.indices;
    image.setColorTable(bar.colours);
    const double across = image.width() / whole.width();
    const double down = image.height() / whole.height();
    const QRectF source((shown.left() - whole.left()) * across, (shown.top() - whole.top()) * down,
                        shown.width() * across, shown.height() * down);
    painter.setRenderHint(QPainter::Antialiasing, false);
    // A PDF would otherwise hold the map as a JPEG.
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.drawImage(shown, image.convertToFormat(QImage::Format_ARGB32_Premultiplied), source);
}

void paintPanel(PlotPainter& painter, const Scenery& scenery, const Panel& panel, const Layout::Place& place,
                Axes& axes, Medium medium) {
    const Frame& frame = place.frame;
    const PlotStyle& style = scenery.style;
    if (panel.raster)
        paintRaster(*painter, frame, *panel.raster, scenery.colourBars.front());
    axes.paint(painter, frame, panel.grid ? Axes::Kind::WithGrid : Axes::Kind::Plain, style);
    for (const Contours& contours : panel.contours) {
        FramePainter inFrame(*painter, frame, medium);
        drawPolylines(inFrame, contours.line, *contours.polylines);
    }
    paintBox(*painter, frame, style);

    const QRectF strip = frame.rect.adjusted(-12, 0, 12, 0);
    paintFitted(*painter, {strip.left(), strip.top() - Layout::titleHeight, strip.width(), Layout::titleHeight},
                panel.title, style);
    if (place.namesX)
        paintFitted(*painter, {strip.left(), strip.bottom() + Layout::numbersHeight, strip.width(), Layout::labelRoom},
                    frame.x.label, style);
    paintVerticalLabel(*painter, frame.rect.left() - place.numbersWidth - Layout::labelRoom / 2, frame, style);
}

void paintColourBar(PlotPainter& painter, const ColourBar& bar, const Layout::Place& place, const PlotStyle& style,
                    Axes& axes) {
    const QRectF& rect = place.frame.rect;
    // Bands that each reach to the top leave no seams, and keep a vector file free of bitmaps.
    painter->setRenderHint(QPainter::Antialiasing, false);
    constexpr int bandLevels = 3;
    for (int level = 0; level < ColourBar::levels; level += bandLevels) {
        const QColor colour = QColor::fromRgba(bar.colours[level]);
        painter->fillRect(rect.adjusted(0, 0, 0, -rect.height() * level / ColourBar::levels),
                          style.faded(colour, colour.alphaF()));
    }
    axes.paint(painter, place.frame, Axes::Kind::ColourBar, style);
    paintBox(*painter, place.frame, style);
    const double numbers = std::min(place.numbersWidth + 4, axes.numbersWidth(bar.axis, rect.height(), style));
    paintVerticalLabel(*painter, rect.right() + numbers + Layout::labelRoom / 2 + 2, place.frame, style);
}

} // namespace

void paintScenery(PlotPainter& painter, const Scenery& scenery, const Layout& layout, Axes& axes, Medium medium) {
    painter->save();
    if (!scenery.style.transparent)
        painter->fillRect(QRectF({}, layout.size + QSizeF(1, 1)), scenery.style.paper());
    if (!scenery.heading.isEmpty()) {
        painter->setFont(headingFont(scenery.style));
        painter->setPen(scenery.style.ink());
        painter->drawText(layout.heading, Qt::AlignHCenter | Qt::TextWordWrap, scenery.heading);
    }
    for (std::size_t i = 0; i < layout.panels.size(); ++i)
        paintPanel(painter, scenery, scenery.panels[i], layout.panels[i], axes, medium);
    for (std::size_t i = 0; i < layout.colourBars.size(); ++i)
        paintColourBar(painter, scenery.colourBars[i], layout.colourBars[i], scenery.style, axes);
    paintLegend(*painter, scenery, layout.legend, layout.legendOrigin);
    painter->restore();
}

void paintData(QPainter& painter, const Chart& chart, const Layout& layout, std::optional<double> time, Medium medium) {
    constexpr double piecesAtATime = 1000;
    std::map<std::pair<std::size_t, int>, Coverage> coverage;
    for (const Depth depth : {Depth::Under, Depth::Lines, Depth::Marks}) {
        for (std::size_t i = 0; i < chart.traces.size(); ++i) {
            const Trace& trace = chart.traces[i];
            if (trace.depth != depth)
                continue;
            const Frame& frame = layout.panels.at(trace.panel).frame;
            FramePainter inFrame(painter, frame, medium);
            Stroke stroke{.position = {}, .target = {}, .owner = i};
            StepRange left = trace.within(chart.windowAt(time));
            if (trace.coveredByStep && time)
                left.after = std::max(left.after, std::floor(*time / *trace.coveredByStep) - 1);
            while (left.after < left.upTo) {
                if (trace.thinsAfter(left.after))
                    stroke.coverage = &coverage.try_emplace({trace.panel, trace.group}, frame.rect).first->second;
                const double upTo = std::min(left.upTo, left.after + std::ceil(piecesAtATime / trace.piecesPerStep));
                trace.draw(inFrame, stroke, {left.after, upTo});
                left.after = upTo;
            }
            trace.finish(inFrame, stroke, {});
        }
    }
    paintOverlay(painter, chart, layout, time, medium);
}

void paintOverlay(QPainter& painter, const Chart& chart, const Layout& layout, std::optional<double> time,
                  Medium medium) {
    for (std::size_t i = 0; chart.overlay && i < layout.panels.size(); ++i) {
        FramePainter inFrame(painter, layout.panels[i].frame, medium);
        chart.overlay(inFrame, i, time);
    }
}

} // namespace parasol
