#pragma once

// From the points of a line to the few short pieces that are worth painting.

#include "ui/rendering/coverage.h"
#include "ui/rendering/frame_painter.h"

#include <optional>
#include <vector>

namespace parasol {

/// Where a line stands, so that the next frame of playback can go on with it.
struct Stroke {
    std::optional<QPointF> position;
    std::optional<QPointF> target; ///< Too near to be worth a piece of its own yet.
    double dashPhase = 0;

    Coverage* coverage = nullptr; ///< With it, what this owner has drawn before is left out.
    std::size_t owner = 0;

    std::vector<QPointF> passed{}; ///< In print, the points since `position`.
};

/// Turns points into the pieces of a line: thinned to the pixel, clipped to the frame and cut into dashes.
/// Qt's own dashes and wide polylines cost a hundred times as much. In print, a piece keeps its bends down to the
/// painter's tolerance.
class Pen {
public:
    Pen(FramePainter& inFrame, const Line& line, Stroke& stroke);
    ~Pen();
    Pen(const Pen&) = delete;
    Pen& operator=(const Pen&) = delete;

    void moveTo(QPointF pixel);

    /// Starts the line if it has not begun.
    void lineTo(QPointF pixel);

    /// Draws what thinning has held back, and ends the line.
    void lift();

private:
    void pass(QPointF pixel, double tolerance);
    void drawTo(QPointF pixel);
    void drawBends(QPointF from, std::span<const QPointF> between, QPointF to, double tolerance);
    void add(const QLineF& piece, double length);
    bool drawnBefore(const QLineF& piece, double length);
    void addDashes(const QLineF& piece, double length);

    FramePainter& inFrame_;
    Line line_;
    Stroke& stroke_;
    std::vector<QLineF> pieces_;
};

void drawLine(FramePainter& inFrame, const Line& line, QPointF from, QPointF to);

/// The polylines are in the frame's data coordinates.
void drawPolylines(FramePainter& inFrame, const Line& line, const std::vector<Polyline>& polylines);

} // namespace parasol
