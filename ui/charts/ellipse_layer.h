// The parasite's ellipse round each moving point, and the tag by which the second point is given its kick.
#pragma once

#include "ui/charts/bodies.h"

namespace parasol {

Line ellipseLine(const PlotStyle& style);

/// Without a time, at some stations along the whole run.
void paintEllipses(FramePainter& inFrame, const ChartInput& input, std::size_t method, std::optional<double> time);

/// In pixels, for the selected point.
struct SecondPoint {
    QPointF at;
    std::optional<QPointF> tag; ///< Shown with the ellipse, or where there is a kick. It stands clear of the start.
};

/// None for a method that takes no second point.
std::optional<SecondPoint> secondPointOf(const ChartInput& input, std::size_t method, const Frame& frame);
void paintSecondPoint(FramePainter& inFrame, const ChartInput& input, std::size_t method);

} // namespace parasol
