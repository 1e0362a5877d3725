#include "ui/drawing/layout.h"

#include <QFontMetricsF>

namespace parasol {
namespace {

constexpr double edge = 6;
constexpr double panelGap = 14;
constexpr double barWidth = 12;

/// Edges on the centres of pixels give sharp one-pixel lines.
QRectF snapped(const QRectF& rect) {
    constexpr double smallest = 8;
    return {std::floor(rect.left()) + 0.5, std::floor(rect.top()) + 0.5, std::max(smallest, std::floor(rect.width())),
            std::max(smallest, std::floor(rect.height()))};
}

void widenAboutCentre(Axis& axis, double span) {
    const double excess = (span - (axis.to - axis.from)) / 2;
    // Ranges that were read back from a frame stay as they are, to the last bit.
    if (excess > 1e-9 * span) {
        axis.from -= excess;
        axis.to += excess;
    }
}

double dataPerPixel(const Panel& panel, const QRectF& rect) {
    return std::max((panel.x.to - panel.x.from) / rect.width(), (panel.y.to - panel.y.from) / rect.height());
}

Frame frameOf(const Panel& panel, const QRectF& rect) {
    Frame frame{snapped(rect), panel.x, panel.y};
    if (panel.equalScales) {
        const double scale = dataPerPixel(panel, frame.rect);
        widenAboutCentre(frame.x, scale * frame.rect.width());
        widenAboutCentre(frame.y, scale * frame.rect.height());
    }
    return frame;
}

Layout::Place place(const Panel& panel, const QRectF& cell, const PlotStyle& style, Axes& axes) {
    const auto frameWith = [&](double numbersWidth) {
        return frameOf(panel, cell - QMarginsF(Layout::labelRoom + numbersWidth, Layout::titleHeight, panelGap,
                                               Layout::numbersHeight + Layout::labelRoom));
    };
    // The margin has a floor and grows in jumps, so that the axes keep their place through ordinary panning.
    constexpr double usual = 30;
    const Frame trial = frameWith(usual);
    const double needed = axes.numbersWidth(trial.y, trial.rect.height(), style);
    const double numbersWidth = usual + 9 * std::max(0.0, std::ceil((needed - usual) / 9));
    return {frameWith(numbersWidth), numbersWidth};
}

std::vector<Layout::Place> placeInRow(const Scenery& scenery, const QRectF& room, Axes& axes) {
    double shares = 0;
    for (const Panel& panel : scenery.panels)
        shares += panel.share;
    std::vector<Layout::Place> places;
    double left = room.left();
    for (const Panel& panel : scenery.panels) {
        const double width = std::floor(room.width() * panel.share / shares);
        places.push_back(place(panel, {left, room.top(), width, room.height()}, scenery.style, axes));
        left += width;
    }
    return places;
}

std::vector<Layout::Place> placeInColumn(const Scenery& scenery, const QRectF& room, Axes& axes) {
    std::vector<Layout::Place> places;
    QRectF cell(room.topLeft(), QSizeF(room.width(), std::floor((room.height() - Layout::labelRoom) /
                                                                static_cast<double>(scenery.panels.size())) +
                                                         Layout::labelRoom));
    for (const Panel& panel : scenery.panels) {
        places.push_back(place(panel, cell, scenery.style, axes));
        places.back().namesX = &panel == &scenery.panels.back();
        cell.translate(0, cell.height() - Layout::labelRoom);
    }
    return places;
}

std::vector<Layout::Place> placePanels(const Scenery& scenery, const QRectF& room, Axes& axes) {
    std::vector<Layout::Place> row = placeInRow(scenery, room, axes);
    if (!scenery.mayStack || row.size() < 2)
        return row;
    std::vector<Layout::Place> column = placeInColumn(scenery, room, axes);
    const Panel& panel = scenery.panels.front();
    const auto smallness = [&](const QRectF& rect) {
        return panel.equalScales ? dataPerPixel(panel, rect) : std::max(1.6 / rect.width(), 1 / rect.height());
    };
    return smallness(column.front().frame.rect) * 1.2 < smallness(row.front().frame.rect) ? column : row;
}

} // namespace

std::vector<Frame> Layout::frames() const {
    std::vector<Frame> result;
    result.reserve(panels.size());
    for (const Place& panel : panels)
        result.push_back(panel.frame);
    return result;
}

QFont headingFont(const PlotStyle& style) {
    QFont font = style.font();
    font.setPixelSize(PlotStyle::fontUnits + 2);
    font.setBold(true);
    return font;
}

Layout layOut(const Scenery& scenery, QSizeF size, Axes& axes) {
    Layout layout;
    layout.size = size;
    QRectF room = QRectF({}, size).adjusted(edge, 2, 0, -2);

    if (!scenery.heading.isEmpty()) {
        const QRectF strip(edge, edge, size.width() - 2 * edge, size.height());
        const QFontMetricsF metrics(headingFont(scenery.style));
        layout.heading = strip;
        layout.heading.setHeight(std::min(3 * metrics.lineSpacing(),
                                          metrics.boundingRect(strip, Qt::TextWordWrap, scenery.heading).height()));
        room.setTop(layout.heading.bottom() + 2);
    }

    layout.legend = layOutLegend(scenery, room.size() - QSizeF(edge, edge));
    if (scenery.legendPlace == LegendPlace::Below) {
        room.setBottom(room.bottom() - layout.legend.size.height());
        layout.legendOrigin = room.bottomLeft();
    } else if (!layout.legend.corners.empty()) {
        room.setRight(room.right() - layout.legend.size.width() - edge);
        layout.legendOrigin = {room.right(),
                               room.top() + std::min(Layout::titleHeight, room.height() - layout.legend.size.height())};
    }

    // A bar's room does not depend on its numbers: they come from the map, which is computed for the room that is left.
    constexpr double barNumbers = 44;
    constexpr double barRoom = barWidth + barNumbers + Layout::labelRoom + 4;
    room.setRight(room.right() - barRoom * static_cast<double>(scenery.colourBars.size()));
    layout.panels = placePanels(scenery, room, axes);

    double left = room.right();
    for (const ColourBar& bar : scenery.colourBars) {
        const double top = layout.panels.front().frame.rect.top();
        const QRectF rect(left, top, barWidth, layout.panels.back().frame.rect.bottom() - top);
        layout.colourBars.push_back({{snapped(rect), {}, bar.axis}, barNumbers});
        left += barRoom;
    }
    return layout;
}

} // namespace parasol
