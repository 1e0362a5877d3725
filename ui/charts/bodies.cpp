#include "ui/charts/bodies.h"

#include "ui/view/angles.h"

namespace parasol {

Wraps planeWraps(const Scene& scene, const View& view) {
    return {wrapOf(scene, view, view.xVariable), wrapOf(scene, view, view.yVariable)};
}

std::vector<Body> bodiesOf(const Simulation* simulation, const RuleRun* run, const ChartInput& input) {
    const Wraps wraps = planeWraps(input.scene, input.view);
    std::vector<Body> bodies;
    for (std::size_t i = 0; const Orbit* orbit = orbitOf(run, i); ++i) {
        const Scene& scene = simulation->scene;
        const std::size_t first = hasBodies(scene) ? 0 : i;
        for (std::size_t point = first; point < (hasBodies(scene) ? pointCount(scene) : i + 1); ++point) {
            const auto [x, y] = plottedVariables(scene, input.view, point);
            bodies.push_back({orbit, point, x, y, wraps, i});
        }
    }
    return bodies;
}

QPointF handlePosition(const Scene& scene, const View& view, std::size_t point) {
    return wrapped(pointPosition(scene, view, point), planeWraps(scene, view));
}

} // namespace parasol
