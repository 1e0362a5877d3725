#pragma once

// Curves, marks and segments as things that can be drawn a few steps at a time.

#include "core/integrators/trajectory.h"
#include "ui/rendering/pen.h"

#include <functional>
#include <limits>

namespace parasol {

/// Traces are stacked by depth first, and then in their order.
enum class Depth { Under, Lines, Marks };

/// The part of the run that is shown.
struct TimeWindow {
    double from = 0;
    double to = std::numeric_limits<double>::infinity();
    bool operator==(const TimeWindow&) const = default;
};

/// The steps j with after < j ≤ upTo, and for a curve all that lies between `after` and `upTo`.
struct StepRange {
    double after = 0;
    double upTo = 0;

    std::size_t first() const { return static_cast<std::size_t>(std::floor(after) + 1); }
    std::size_t end() const { return static_cast<std::size_t>(std::floor(upTo) + 1); }
};

/// Something that is drawn step by step, so that playback need only add what is new.
struct Trace {
    std::size_t firstStep = 0; ///< The steps that have data so far.
    std::size_t endStep = 0;
    std::function<void(FramePainter&, Stroke&, StepRange)> draw;
    std::optional<Line> line{}; ///< For a trace that is one connected line.

    double piecesPerStep = 1; ///< A curve that is fast against h has thousands.

    Depth depth = Depth::Lines;
    std::size_t panel = 0;
    int group = 0;                    ///< Traces of one group share a Coverage.
    std::optional<double> stepTime{}; ///< With it the trace follows playback; without, it is always whole.

    /// For a whole trace that others cover up to the present time, their step: a single frame can skip that part.
    std::optional<double> coveredByStep{};

    /// The steps of this trace that are in the window.
    StepRange within(const TimeWindow& window) const;

    /// Whether leaving out what is covered pays, from this step on. Short runs are drawn in full.
    bool thinsAfter(double step) const {
        return step >= 1000 || step * piecesPerStep >= 4000 || (line && line->dash != Dash::Solid);
    }

    /// Draws the range and ends the line.
    void finish(FramePainter& inFrame, Stroke& stroke, StepRange range) const;
};

/// Whether a coordinate is an angle, brought into [−π, π].
enum class Wrap { No, Angle };

double wrapped(double value, Wrap wrap);

/// The same for both coordinates of a point.
struct Wraps {
    Wrap x = Wrap::No;
    Wrap y = Wrap::No;
};

inline QPointF wrapped(QPointF point, Wraps wraps) {
    return {wrapped(point.x(), wraps.x), wrapped(point.y(), wraps.y)};
}

using PointOnCurve = std::function<QPointF(std::size_t knot, double time)>;
using PointAtStep = std::function<QPointF(std::size_t step)>;

/// A curve, subdivided until it is smooth at the frame's zoom. The data must outlive each of these traces.
Trace curveTrace(const Curve& curve, double h, PointOnCurve pointAt, const Line& line, Wraps wraps = {});

/// Straight lines from each step's point to the next. A point that is not finite leaves a gap, and so does an angle
/// that passes ±π.
Trace joinedTrace(std::size_t firstStep, std::size_t endStep, PointAtStep pointAt, const Line& line, Wraps wraps = {});

Trace markTrace(std::size_t firstStep, std::size_t endStep, PointAtStep pointAt,
                std::function<Mark(std::size_t step)> markAt);

/// What becomes of a segment with an end outside the frame.
enum class Overhang { Cut, Omit };

/// Each segment keeps its first end, and is drawn so many times its length.
Trace segmentTrace(std::size_t firstStep, std::size_t endStep, std::function<QLineF(std::size_t step)> segmentAt,
                   double magnification, Overhang overhang, const Line& line);

} // namespace parasol
