#include "ui/rendering/trace.h"

#include <numbers>

namespace parasol {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// The whole turns that wrapping takes from a point.
QPoint turnsOf(QPointF point, QPointF shown) {
    const auto count = [](double angle) { return std::abs(angle) < 1e9 ? qRound(angle / fullTurn) : 0; };
    return {count(point.x() - shown.x()), count(point.y() - shown.y())};
}

/// Follows a curve between two of its knots, halving the interval while a straight piece would show.
class CurveFollower {
public:
    struct Sample {
        double time;
        QPointF pixel;
        QPoint turn;
    };

    CurveFollower(const FramePainter& inFrame, Pen& pen, const PointOnCurve& pointAt, Wraps wraps)
        : frame_(inFrame.frame()), pen_(pen), pointAt_(pointAt), wraps_(wraps),
          tolerance_(std::min(inFrame.tolerance().value_or(onScreen), onScreen)) {}

    Sample sample(std::size_t knot, double time) const {
        const QPointF data = pointAt_(knot, time);
        if (wraps_.x == Wrap::No && wraps_.y == Wrap::No)
            return {time, frame_.toPixel(data), {}};
        const QPointF shown = wrapped(data, wraps_);
        return {time, frame_.toPixel(shown), turnsOf(data, shown)};
    }

    void follow(std::size_t knot, const Sample& a, const Sample& b) {
        // Ordinary curves need a handful; the allowance bounds the work where rounding makes a curve jagged.
        halvingsLeft_ = 400;
        halve(knot, a, b);
    }

private:
    /// How far a piece may be from the curve, in plot units.
    static constexpr double onScreen = 0.15;

    void halve(std::size_t knot, const Sample& a, const Sample& b) {
        const Sample middle = sample(knot, (a.time + b.time) / 2);
        const bool exhausted = --halvingsLeft_ < 0 || middle.time <= a.time || middle.time >= b.time;
        if (a.turn != b.turn || a.turn != middle.turn) {
            const QPointF turned = fullTurn * QPointF(b.turn - a.turn);
            const QPointF jump(turned.x() * frame_.rect.width() / (frame_.x.to - frame_.x.from),
                               turned.y() * frame_.rect.height() / (frame_.y.from - frame_.y.to));
            const double gap = (b.pixel - a.pixel + jump).manhattanLength();
            if (exhausted || (a.turn != b.turn && gap < 0.25)) {
                pen_.moveTo(b.pixel);
                return;
            }
        } else if (exhausted || looksStraight(a.pixel, middle.pixel, b.pixel)) {
            if ((middle.pixel - (a.pixel + b.pixel) / 2).manhattanLength() > tolerance_)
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
        if (bend < 0.5 * tolerance_ / onScreen && chord < 60 * tolerance_ / onScreen)
            return true;
        const double reach = 2 * bend + 0.1 * chord + 1;
        return !QRectF(a, b).normalized().adjusted(-reach, -reach, reach, reach).intersects(frame_.rect);
    }

    const Frame& frame_;
    Pen& pen_;
    const PointOnCurve& pointAt_;
    Wraps wraps_;
    double tolerance_;
    int halvingsLeft_ = 0;
};

/// Of successive points in one column of the printer's dots, only the two extremes and the last reach the pen. A
/// plot of millions of steps against time then keeps its outline in a few thousand points.
class ColumnMerger {
public:
    ColumnMerger(Pen& pen, std::optional<double> width) : pen_(pen), width_(width) {}

    void lineTo(QPointF pixel) {
        if (width_ && std::abs(pixel.x() - column_) < *width_) {
            extremes_ = {std::min(extremes_.first, pixel.y()), std::max(extremes_.second, pixel.y())};
            last_ = pixel;
            return;
        }
        flush();
        pen_.lineTo(pixel);
        column_ = pixel.x();
        extremes_ = {pixel.y(), pixel.y()};
        first_ = pixel.y();
    }

    void flush() {
        if (last_) {
            for (const double y : {extremes_.first, extremes_.second})
                if (y != first_ && y != last_->y())
                    pen_.lineTo({column_, y});
            pen_.lineTo(*last_);
        }
        last_.reset();
        column_ = NAN;
    }

private:
    Pen& pen_;
    std::optional<double> width_;
    double column_ = NAN;
    double first_ = 0;
    std::pair<double, double> extremes_;
    std::optional<QPointF> last_;
};

bool isFinite(QPointF point) {
    return std::isfinite(point.x()) && std::isfinite(point.y());
}

} // namespace

double wrapped(double value, Wrap wrap) {
    return wrap == Wrap::Angle ? std::remainder(value, fullTurn) : value;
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

Trace curveTrace(const Curve& curve, double h, PointOnCurve pointAt, const Line& line, Wraps wraps) {
    const auto draw = [&curve, h, pointAt = std::move(pointAt), line, wraps](FramePainter& inFrame, Stroke& stroke,
                                                                             StepRange steps) {
        // A line that has not begun starts at its first step, not at the one before.
        const double start = stroke.position ? steps.after : static_cast<double>(steps.first());
        const double from = std::max(start * h, curve.knotTime(0));
        const double to = std::min(steps.upTo * h, curve.knotTime(curve.knots.size() - 1));
        Pen pen(inFrame, line, stroke);
        CurveFollower follower(inFrame, pen, pointAt, wraps);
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

Trace joinedTrace(std::size_t firstStep, std::size_t endStep, PointAtStep pointAt, const Line& line, Wraps wraps) {
    const auto draw = [firstStep, pointAt = std::move(pointAt), line, wraps](FramePainter& inFrame, Stroke& stroke,
                                                                             StepRange steps) {
        // The columns bound the size of a file already, and a coverage would leave gaps that show when magnified.
        if (inFrame.isVector() && line.dash == Dash::Solid)
            stroke.coverage = nullptr;
        Pen pen(inFrame, line, stroke);
        ColumnMerger columns(pen, inFrame.tolerance());
        const bool wrapping = wraps.x == Wrap::Angle || wraps.y == Wrap::Angle;
        const auto turnsAt = [&](std::size_t step) { return turnsOf(pointAt(step), wrapped(pointAt(step), wraps)); };
        for (std::size_t step = steps.first(); step < steps.end(); ++step) {
            const QPointF point = pointAt(step);
            if (!isFinite(point) || (wrapping && step > firstStep && turnsAt(step) != turnsAt(step - 1))) {
                columns.flush();
                pen.lift();
            }
            if (isFinite(point))
                columns.lineTo(inFrame.frame().toPixel(wrapping ? wrapped(point, wraps) : point));
        }
        columns.flush();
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
