#pragma once

// The author's labels and arrows in the plane.

#include "ui/charts/chart_input.h"

namespace parasol {

void paintAnnotations(FramePainter& inFrame, const ChartInput& input, std::size_t panel);

/// A part of an annotation, by which it can be moved.
struct AnnotationGrip {
    enum class Part { Whole, Tail, Tip };

    std::size_t index;
    Part part;
};

std::optional<AnnotationGrip> annotationAt(const ChartInput& input, std::size_t panel, const Frame& frame,
                                           QPointF pixel);

} // namespace parasol
