// What lies under the pointer in the plane, and the words for it.
#pragma once

#include "ui/canvases/canvas.h"

namespace parasol {

std::optional<std::size_t> startAt(const Spot& spot, const Scene& scene, const View& view);

/// The moving disc of a body.
std::optional<std::size_t> movingBodyAt(const Spot& spot, const ChartInput& shown, double time);

struct Bullet {
    std::size_t point;
    std::size_t step;
    QPointF position;
};

std::optional<Bullet> bulletAt(const Spot& spot, const ChartInput& shown, double time);

/// Empty where there is nothing to tell.
QString readoutAt(const Spot& spot, const ChartInput& shown, double time);

} // namespace parasol
