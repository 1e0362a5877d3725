#include "ui/rendering/trace.h"

#include <numbers>

namespace parasol {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Follows a curve between two of its knots, halving the interval while a straight piece would show.
class CurveFollower {
public:
    struct Sample {
        double time;
        QPointF pixel;
        double turn;
    };

    CurveFollower(const Frame& frame, Pen& pen, const PointOnCurve& pointAt, Wrap wrap)
        : frame_(frame), pen_(pen), pointAt_(pointAt), wrap_(wrap) {}

    Sample sample(std::size_t knot, double time) const {
        const QPointF data = pointAt_(knot, time);
        const double x = wrapped(data.x(), wrap_);
        return {time, frame_.toPixel({x, data.y()}), wrap_ == Wrap::No ? 0 : std::round((data.x() - x) / fullTurn)};
    }

    void follow(std::size_t knot, const Sample& a, const Sample& b) {
        // Ordinary curves need a handful; the allowance bounds the work where rounding makes a curve jagged.
        halvingsLeft_ = 400;
        halve(knot, a, b);
    }

private:
    void halve(std::size_t knot, const Sample& a, const Sample& b) {
        const Sample middle = sample(knot, (a.time + b.time) / 2);
        const bool exhausted = --halvingsLeft_ < 0 || middle.time <= a.time || middle.time >= b.time;
        if (a.turn != b.turn || a.turn != middle.turn) {
            const double width = frame_.rect.width() * fullTurn / (frame_.x.to - frame_.x.from);
            const double gap = std::abs(b.pixel.x() - a.pixel.x() + (b.turn - a.turn) * width);
            if (exhausted || (a.turn != b.turn && gap < 0.25)) {
                pen_.moveTo(b.pixel);
                return;
            }
        } else if (exhausted || looksStraight(a.pixel, middle.pixel, b.pixel)) {
            if ((middle.pixel - (a.pixel + b.pixel) / 2).manhattanLength() > 0.15)
                pen_.lineTo(middle.pixel);
            pen_.lineTo(b.pixel);
            return;
        }
        halve(knot, a, middle);
        halve(knot, middle, b);
    }

    bool looksStraight(QPointF a, QPointF middle, QPointF b) const {
        const double bend = (middle - (a + b) / 2).manhattanLength();
        const double chord = (b - a).manhattanLength();
        // An S-shaped stretch has no bend at its middle, so a long one is halved regardless.
        if (bend < 0.5 && chord < 60)
            return true;
        const double reach = 2 * bend + 0.1 * chord + 1;
        return !QRectF(a, b).normalized().adjusted(-reach, -reach, reach, reach).intersects(frame_.rect);
    }

    const Frame& frame_;
    Pen& pen_;
    const PointOnCurve& pointAt_;
    Wrap wrap_;
    int halvingsLeft_ = 0;
};

bool isFinite(QPointF point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

} // namespace

double wrapped(double x, Wrap wrap) {
    return wrap == Wrap::Angle ? std::remainder(x, fullTurn) : x;
}

StepRange Trace::within(const TimeWindow& window) const {
    StepRange range{static_cast<double>(firstStep) - 1, static_cast<double>(endStep) - 1};
    if (stepTime) {
        constexpr double rounding = 1e-6;
        range.after = std::max(range.after, std::floor(window.from / *stepTime + rounding) - 1);
        range.upTo = std::min(range.upTo, window.to / *stepTime + rounding);
    }
    return range;
}

void Trace::finish(FramePainter& inFrame, Stroke& stroke, StepRange range) const {
    if (range.upTo > range.after)
        draw(inFrame, stroke, range);
    if (line && stroke.target)
        Pen(inFrame, *line, stroke).lift();
}

Trace curveTrace(const Curve& curve, double h, PointOnCurve pointAt, const Line& line, Wrap wrap) {
    const auto draw = [&curve, h, pointAt = std::move(pointAt), line, wrap](FramePainter& inFrame, Stroke& stroke,
                                                                            StepRange steps) {
        // A line that has not begun starts at its first step, not at the one before.
        const double start = stroke.position ? steps.after : static_cast<double>(steps.first());
        const double from = std::max(start * h, curve.knotTime(0));
        const double to = std::min(steps.upTo * h, curve.knotTime(curve.knots.size() - 1));
        Pen pen(inFrame, line, stroke);
        CurveFollower follower(inFrame.frame(), pen, pointAt, wrap);
        std::size_t knot = curve.knotBefore(from);
        CurveFollower::Sample last = follower.sample(knot, from);
        pen.lineTo(last.pixel);
        for (; last.time < to && knot + 1 < curve.knots.size(); ++knot) {
            const CurveFollower::Sample next = follower.sample(knot, std::min(to, curve.knotTime(knot + 1)));
            follower.follow(knot, last, next);
            last = next;
        }
    };
    if (curve.knots.empty())
        return {0, 0, draw, line};
    // A curve that failed has knots beyond its last mesh time.
    return {curve.mesh.firstStep, curve.mesh.endStep() + (curve.mesh.outcome.failed() ? 1 : 0), draw, line,
            std::max(1.0, double(curve.knots.size()) / double(curve.mesh.rows.size()))};
}

Trace joinedTrace(std::size_t firstStep, std::size_t endStep, PointAtStep pointAt, const Line& line) {
    const auto draw = [pointAt = std::move(pointAt), line](FramePainter& inFrame, Stroke& stroke, StepRange steps) {
        Pen pen(inFrame, line, stroke);
        for (std::size_t step = steps.first(); step < steps.end(); ++step) {
            if (const QPointF point = pointAt(step); isFinite(point))
                pen.lineTo(inFrame.frame().toPixel(point));
            else
                pen.lift();
        }
    };
    return {firstStep, endStep, draw, line};
}

Trace markTrace(std::size_t firstStep, std::size_t endStep, PointAtStep pointAt,
                std::function<Mark(std::size_t)> markAt) {
    const auto draw = [pointAt = std::move(pointAt), markAt = std::move(markAt)](FramePainter& inFrame, Stroke& stroke,
                                                                                 StepRange steps) {
        const QRectF near = inFrame.frame().rect.adjusted(-10, -10, 10, 10);
        for (std::size_t step = steps.first(); step < steps.end(); ++step) {
            const QPointF pixel = inFrame.frame().toPixel(pointAt(step));
            if (isFinite(pixel) && near.contains(pixel) &&
                (stroke.coverage == nullptr || !stroke.coverage->revisit(pixel, stroke.owner)))
                inFrame.mark(pixel, markAt(step));
        }
    };
    return {.firstStep = firstStep, .endStep = endStep, .draw = draw, .depth = Depth::Marks};
}

Trace segmentTrace(std::size_t firstStep, std::size_t endStep, std::function<QLineF(std::size_t)> segmentAt,
                   double magnification, Overhang overhang, const Line& line) {
    const auto draw = [segmentAt = std::move(segmentAt), magnification, overhang,
                       line](FramePainter& inFrame, Stroke& stroke, StepRange steps) {
        Pen pen(inFrame, line, stroke);
        for (std::size_t step = steps.first(); step < steps.end(); ++step) {
            const QLineF segment = segmentAt(step);
            const QPointF from = inFrame.frame().toPixel(segment.p1());
            const QPointF end = inFrame.frame().toPixel(segment.p2());
            const QPointF to = from + magnification * (end - from);
            const QRectF& rect = inFrame.frame().rect;
            if ((to - from).manhattanLength() < 0.5 ||
                (overhang == Overhang::Omit && !(rect.contains(from) && rect.contains(end))))
                continue;
            pen.moveTo(from);
            pen.lineTo(to);
        }
        pen.lift();
    };
    return {firstStep, endStep, draw};
}

} // namespace parasol
