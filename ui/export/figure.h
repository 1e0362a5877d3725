#pragma once

// A scene made ready for export.

#include "ui/charts/chart_input.h"

namespace parasol {

class ChartPlot;

struct FigureSettings {
    enum class Content { Plane, Pane, PlaneAndPane };

    Content content = Content::Plane;
    QSize pixels{1600, 900};
    double dpi = 150;
    std::optional<double> fontPoints; ///< Empty: the type, and all lines with it, grow with the figure.
    bool title = true;
    PlotStyle style;

    /// Device pixels in a plot unit.
    double scale() const;
};

/// A scene computed and laid out for export: one chart, or two above each other.
class Figure {
public:
    struct Part {
        std::unique_ptr<ChartPlot> plot;
        std::vector<Frame> frames;
        QRect pixels;
    };

    /// Computes all that the charts show. Throws InputError.
    Figure(const Scene& scene, View view, const FigureSettings& settings, const Control& control);
    ~Figure();

    const FigureSettings& settings() const { return settings_; }
    const ChartInput& input() const { return input_; }
    const std::vector<Part>& parts() const { return parts_; }

    /// Renews what depends on the time: the streamlines and the eigenvalues.
    void moveTo(double time);

    /// Paints at the view's time, or the whole run. The device has `devicePixels` for each pixel of the figure.
    void paint(QPaintDevice& device, double devicePixels = 1);

private:
    void layOutParts();
    Viewport viewportOf(const Part& part) const;

    FigureSettings settings_;
    ChartInput input_;
    std::vector<Part> parts_;
};

} // namespace parasol
