#include "ui/charts/bodies.h"

namespace parasol {

std::vector<Body> bodiesOf(const Simulation* simulation, const RuleRun* run, const View& view) {
    std::vector<Body> bodies;
    for (std::size_t i = 0; const Orbit* orbit = orbitOf(run, i); ++i) {
        const Scene& scene = simulation->scene;
        const std::size_t first = hasBodies(scene) ? 0 : i;
        for (std::size_t point = first; point < (hasBodies(scene) ? pointCount(scene) : i + 1); ++point) {
            const auto [x, y] = plottedVariables(scene, view, point);
            bodies.push_back({orbit, point, x, y, wrapOf(view), i});
        }
    }
    return bodies;
}

QPointF handlePosition(const Scene& scene, const View& view, std::size_t point) {
    const QPointF position = pointPosition(scene, view, point);
    return {wrapped(position.x(), wrapOf(view)), position.y()};
}

} // namespace parasol
