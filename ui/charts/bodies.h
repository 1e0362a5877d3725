#pragma once

// What moves in the plane, and where it is drawn.

#include "ui/charts/chart_parts.h"

namespace parasol {

/// One thing that moves in the plane: an orbit's two plotted variables, or one body of a shared plane.
struct Body {
    const Orbit* orbit;
    std::size_t index; ///< Of the orbit or the body.
    std::size_t x;
    std::size_t y;
    Wraps wraps;
    std::size_t orbitIndex;

    QPointF unwrapped(const Track& track, std::size_t step) const { return {track.at(step)[x], track.at(step)[y]}; }
    QPointF at(const Track& track, std::size_t step) const { return shown(unwrapped(track, step)); }
    QPointF shown(QPointF point) const { return wrapped(point, wraps); }

    /// Not wrapped.
    QPointF on(const Curve& curve, std::size_t knot, double time) const {
        const auto [across, up] = curve.pairAfter(knot, time, {x, y});
        return {across, up};
    }

    /// The same body in the y half of the full system.
    Body parasite() const {
        const std::size_t half = orbit->full.mesh.rows.width() / 2;
        return {orbit, index, x + half, y + half, wraps, orbitIndex};
    }
};

/// Of the two variables in the plane.
Wraps planeWraps(const Scene& scene, const View& view);

/// Of one of the simulation's runs. None if that is null.
std::vector<Body> bodiesOf(const Simulation* simulation, const RuleRun* run, const ChartInput& input);

/// Where a point's handle is drawn.
QPointF handlePosition(const Scene& scene, const View& view, std::size_t point);

} // namespace parasol
