#pragma once

// A scene made ready for export.

#include "ui/charts/chart_input.h"

class QCPPainter;

namespace parasol {

class ChartPlot;

struct FigureSettings {
    enum class Content { Plane, Pane, PlaneAndPane };

    Content content = Content::Plane;
    QSize pixels{1600, 900};
    double dpi = 150;
    std::optional<double> fontPoints; ///< Empty: the type, and all lines with it, grow with the figure.
    bool onPaper = false; ///< The size is a length, so the type is serif and of 8 points at least, unless chosen.
    bool title = true;
    PlotStyle style{};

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
    /// The same from the painter's origin, in the figure's pixels.
    void paint(QCPPainter& painter);

    /// What the figure lacks for want of room or because a search found nothing, each formula that is shown as typed,
    /// and the characters that no font has.
    QStringList warnings() const;

    /// With those that the author has hidden.
    std::vector<LegendEntry> legendEntries() const;

private:
    /// What a figure does without, one after another, until its panels have room.
    enum class Spared { Nothing, OptionalPanels, Heading, Legend };

    std::vector<Chart> charts() const;
    /// Computes what depends on the plane's axes.
    void fillPlane();
    /// Gives the inset a map at its own resolution.
    void fillInset(const Control& control);
    void layOutParts();
    void place(std::vector<Chart> charts);
    void lineUpParts();
    bool hasRoom() const;
    Viewport viewportOf(const Frame& frame) const;
    Viewport viewportOf(const Part& part) const { return viewportOf(part.frames.front()); }

    FigureSettings settings_;
    ChartInput input_;
    std::vector<Part> parts_;
    Spared spared_ = Spared::Nothing;
};

} // namespace parasol
