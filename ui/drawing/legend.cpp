#include "ui/drawing/legend.h"

#include <QFontMetricsF>

namespace parasol {
namespace {

constexpr double rowHeight = 18;
constexpr double gap = 16;

QFont legendFont(const PlotStyle& style) {
    QFont font = style.font();
    font.setPixelSize(PlotStyle::fontUnits - 1);
    return font;
}

double sampleWidth(const LegendEntry& entry, LegendPlace place) {
    return entry.line || place == LegendPlace::Beside ? 28 : 16;
}

} // namespace

LegendLayout layOutLegend(const Scenery& scenery, QSizeF room) {
    LegendLayout layout{{}, {0, 0}};
    if (!scenery.style.legend || scenery.legend.empty())
        return layout;
    const QFontMetricsF metrics(legendFont(scenery.style));
    QPointF next;
    std::size_t rowStart = 0;
    const auto centreRow = [&] {
        for (; rowStart < layout.corners.size(); ++rowStart)
            layout.corners[rowStart].rx() += (room.width() - next.x() + gap) / 2;
    };
    for (const LegendEntry& entry : scenery.legend) {
        const double width = sampleWidth(entry, scenery.legendPlace) + metrics.horizontalAdvance(entry.text);
        if (scenery.legendPlace == LegendPlace::Beside) {
            if (next.y() > 0 && next.y() + rowHeight > room.height())
                next = {layout.size.width() + gap, 0};
            layout.corners.push_back(next);
            layout.size = layout.size.expandedTo({next.x() + width, next.y() + rowHeight});
            next.ry() += rowHeight;
        } else {
            if (next.x() > 0 && next.x() + width > room.width()) {
                centreRow();
                next = {0, next.y() + rowHeight};
            }
            layout.corners.push_back(next);
            layout.size = {room.width(), next.y() + rowHeight};
            next.rx() += width + gap;
        }
    }
    if (scenery.legendPlace == LegendPlace::Below)
        centreRow();
    return layout;
}

void paintLegend(QPainter& painter, const Scenery& scenery, const LegendLayout& layout, QPointF origin) {
    for (std::size_t i = 0; i < layout.corners.size(); ++i) {
        const LegendEntry& entry = scenery.legend[i];
        const double width = sampleWidth(entry, scenery.legendPlace);
        const Frame frame{{origin + layout.corners[i], QSizeF(width - 4, rowHeight)}, {}, {}};
        const QPointF centre = frame.rect.center();
        FramePainter inFrame(painter, frame, Medium::Print);
        if (entry.line)
            drawLine(inFrame, *entry.line, centre - QPointF(10, 0), centre + QPointF(10, 0));
        if (entry.mark)
            inFrame.mark(centre, *entry.mark);
        painter.setFont(legendFont(scenery.style));
        painter.setPen(scenery.style.ink());
        painter.drawText(frame.rect.translated(width, 0), Qt::AlignVCenter | Qt::TextDontClip, entry.text);
    }
}

} // namespace parasol
