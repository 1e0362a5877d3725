#pragma once

// Labels, marks and axes that several charts share.

#include "ui/charts/chart_input.h"

namespace parasol {

/// With a true minus sign.
QString numberLabel(double value, int digits = 4);

/// For an entry whose text varies with the scene.
inline LegendEntry keyed(const QString& key, LegendEntry entry) {
    entry.key = key;
    return entry;
}

/// 1 where a step's mark is hollow, and otherwise 0. Only a two-step method can treat its odd steps differently.
inline std::size_t markParity(const Method& method, std::size_t step) {
    return offers(method, Capability::SecondPoint) ? step % 2 : 0;
}

/// Whether any method of the scene offers this.
bool anyMethodOffers(const Scene& scene, Capability capability);

/// Tells the methods apart where they share a panel, by shape.
Mark methodMark(std::size_t method, const QColor& colour);

/// A pinned result in a pane. Dots tell it from the lines there without colour.
inline Line pinnedPaneLine(const PlotStyle& style) {
    return {style.faded(style.ink(), 0.7), 1.9, Dash::Dotted};
}

/// Round ends that hold the positive values, over at most `decades` below the largest.
Axis logAxis(const QString& label, const Range& range, double decades);

/// A line through points that do not follow the clock, with a mark on each. A point that is not finite leaves a gap.
void addMarkedLine(Chart& chart, std::size_t panel, const std::vector<QPointF>& points, const Line& line,
                   std::function<Mark(std::size_t)> markAt);

/// Says in the first panel, or in the given one, that something which was asked for is not there.
void addNotice(Scenery& scenery, const std::string& message, std::size_t panel = 0);

void paintRing(FramePainter& inFrame, QPointF centre, double radius, double width, const QColor& colour);

/// A few words in the middle of an empty panel.
void paintNotice(FramePainter& inFrame, const QString& text, const PlotStyle& style);

} // namespace parasol
