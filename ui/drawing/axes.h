#pragma once

#include "ui/drawing/frame.h"
#include "ui/drawing/style.h"

#include <QPainter>

#include <memory>

class QCPPainter;
class QCustomPlot;

namespace parasol {

/// A painter that QCustomPlot can draw with, active for as long as it lives.
class PlotPainter {
public:
    explicit PlotPainter(QPaintDevice& device);
    ~PlotPainter();

    QPainter& operator*() const;
    QPainter* operator->() const { return &**this; }

private:
    friend class Axes;
    std::unique_ptr<QCPPainter> painter_;
};

/// Ticks, their numbers and the grid, by QCustomPlot. It holds a widget, so it belongs to the GUI thread.
/// This is the only file that includes QCustomPlot's header, which takes ten seconds to compile.
class Axes {
public:
    enum class Kind { Plain, WithGrid, ColourBar };

    Axes();
    ~Axes();

    /// The room that the numbers of a vertical axis of this length need.
    double numbersWidth(const Axis& axis, double length, const PlotStyle& style);

    /// The frame's edges must lie on half-integers, the centres of pixels.
    void paint(PlotPainter& painter, const Frame& frame, Kind kind, const PlotStyle& style);

private:
    std::unique_ptr<QCustomPlot> plot_;
};

} // namespace parasol
