// The marks of bodies in a shared plane: a disc that moves, a fainter one at its start, and the tracers round them.
#pragma once

#include "ui/charts/bodies.h"

namespace parasol {

/// Beyond this many points, marks of the usual size would hide the shape that they form.
constexpr std::size_t largestUncrowded = 60;

/// Returns the radius of the mark.
double paintStartOfBody(FramePainter& inFrame, QPointF centre, const ChartInput& input, std::size_t body);

/// Where a point is at this time: on the first shown of its modified curve, its bullets and its exact curve that
/// reaches so far.
std::optional<QPointF> placeOf(const Body& body, const ChartInput& input, const Method& method, double time);

/// Where a body's disc is: on the method's own points, and at the last one once its run has stopped. Only in a plane
/// that shows nothing but the exact solution does the disc follow that.
std::optional<QPointF> placeOfDisc(const Body& body, const ChartInput& input, const Method& method, double time);

/// With its colour, its number and its sign.
void paintMovingBody(FramePainter& inFrame, QPointF centre, const ChartInput& input, std::size_t body);

Mark tracerMark(const PlotStyle& style);
void paintTracers(FramePainter& inFrame, const ChartInput& input, std::size_t method, double time);

} // namespace parasol
