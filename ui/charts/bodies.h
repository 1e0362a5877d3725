#pragma once

#include "ui/charts/picture.h"

namespace parasol {

/// One thing that moves in the plane: an orbit's two plotted variables, or one vortex.
struct Body {
    const Orbit* orbit;
    std::size_t index; ///< Of the orbit or the vortex.
    std::size_t x;
    std::size_t y;
    Wrap wrap;
    std::size_t orbitIndex;

    QPointF unwrapped(const Track& track, std::size_t step) const { return {track.at(step)[x], track.at(step)[y]}; }
    QPointF at(const Track& track, std::size_t step) const { return shown(unwrapped(track, step)); }
    QPointF shown(QPointF point) const { return {wrapped(point.x(), wrap), point.y()}; }

    /// Not wrapped.
    QPointF on(const Curve& curve, std::size_t knot, double time) const {
        return {curve.valueAfter(knot, time, x), curve.valueAfter(knot, time, y)};
    }

    /// The same body in the y half of the full system.
    Body parasite() const {
        const std::size_t half = orbit->full.mesh.rows.width() / 2;
        return {orbit, index, x + half, y + half, wrap, orbitIndex};
    }
};

inline Wrap wrapOf(const View& view) {
    return view.wrapAngle ? Wrap::Angle : Wrap::No;
}

inline Line mirrorLine(const PlotStyle& style) {
    return {style.growthColour(), 1.6, Dash::Dotted};
}

/// None for a null simulation.
std::vector<Body> bodiesOf(const Simulation* simulation, Rule rule, const View& view);

/// Where a point's handle is drawn.
QPointF handlePosition(const Scene& scene, const View& view, std::size_t point);

/// The heads, the handles and the remarks of one rule's panel.
void paintPlaneOverlay(FramePainter& inFrame, const Picture& picture, Rule rule, std::optional<double> time);

} // namespace parasol
