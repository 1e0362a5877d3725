#pragma once

// What a map's coordinates mean, and its value at one point.

#include "core/maps/stability_map.h"
#include "core/simulation/discrete_run.h"

namespace parasol {

/// What the two coordinates of a map's point stand for.
class MapPlane {
public:
    /// Throws InputError. The request must outlive the plane.
    MapPlane(const Scene& scene, const MapRequest& request, const std::stop_token& stop);

    template <class T>
    struct Point {
        Vector<T> state;
        T h;
    };

    template <class T>
    Point<T> pointAt(const T& x, const T& y) const {
        const std::size_t size = base_.size();
        Point<T> point{{base_.begin(), base_.end()}, scene.h};
        for (const auto& [follower, value] : {std::pair(request.followers[0], x), std::pair(request.followers[1], y)})
            if (follower && follower->variable < size)
                point.state[follower->variable] = follower->factor * value;
        for (const auto& [index, value] : {std::pair(axes_[0], x), std::pair(axes_[1], y)}) {
            if (index < size)
                point.state[index] = value;
            if (index == stepAxis_)
                point.h = value;
        }
        return point;
    }

    /// Whether the system or the rule differs from point to point.
    bool variesMethod() const;
    System systemAt(const Term& x, const Term& y) const;
    Scheme schemeAt(const Term& x, const Term& y) const;
    Method methodAt(double x, double y) const;

    /// The local error for the `predicted` map, whose values are then right to about six digits, or two in a draft.
    double growthTolerance() const { return draft ? 1e-4 : 1e-8; }

    /// Whether P is zero at every point, so that only the run itself can tell one from another.
    bool hasNoGrowth() const;

    /// The number of steps at this h; 0 where h is not positive.
    std::size_t stepsAt(double h) const { return h > 0 ? stepsIn(scene.duration, h) : 0; }

    Scene scene; ///< With the method's own h, start and order.
    const MapRequest& request;
    System system; ///< In units that suit the whole map.
    bool draft = false;

private:
    bool isParameter(std::size_t axis) const { return axis >= base_.size() && axis < stepAxis_; }
    bool isBlend(std::size_t axis) const { return axis > stepAxis_; }

    State base_;
    std::array<std::size_t, 2> axes_{}; ///< Indices into allMapAxisNames().
    std::size_t stepAxis_ = 0;
};

/// The method at one point: the shared one of the plane's own system, unless an axis changes it.
class PointMethod {
public:
    PointMethod(const MapPlane& plane, const CompiledMethod& shared, double x, double y) : shared_(shared) {
        if (plane.variesMethod())
            own_.emplace(plane.systemAt(x, y), plane.methodAt(x, y), plane.scene);
    }

    const CompiledMethod& get() const { return own_ ? *own_ : shared_; }

private:
    const CompiledMethod& shared_;
    std::optional<CompiledMethod> own_;
};

/// A map's value at one point, or NaN, by the same solvers as a simulation.
double mapValueAt(const MapPlane& plane, const CompiledMethod& shared, double x, double y);

} // namespace parasol
