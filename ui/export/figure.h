#pragma once

// A scene made ready for export.

#include "ui/charts/chart_input.h"
#include "ui/studies/study_graph.h"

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

    /// Computes the studies that follow the time again, such as the streamlines.
    void moveTo(double time);

    /// Paints at the view's time, or the whole run. The device has `devicePixels` for each pixel of the figure.
    void paint(QPaintDevice& device, double devicePixels = 1);
    /// Paints from the painter's origin, in the figure's pixels.
    void paint(QCPPainter& painter);

    /// What the figure lacks for want of room or because a search found nothing, each formula that is shown as typed,
    /// and the characters that no font has.
    QStringList warnings() const;

    /// All entries of the legends, also those that the author has hidden.
    std::vector<LegendEntry> legendEntries() const;

private:
    /// A figure leaves out these parts, one after another, until its panels have room.
    enum class Omitted { Nothing, OptionalPanels, Heading, Legend };

    std::vector<Chart> charts() const;
    /// Brings the results up to date for the axes as they are laid out, and then lays them out again.
    void compute(DisplayState display, const Control& control, const StudyGraph::Filter& filter = {});
    void layOutParts();
    void place(std::vector<Chart> charts);
    void lineUpParts();
    bool hasRoom() const;
    Viewport viewportOf(const Frame& frame) const;

    FigureSettings settings_;
    ChartInput input_;
    StudyGraph graph_;
    std::vector<Part> parts_;
    Omitted omitted_ = Omitted::Nothing;
};

} // namespace parasol
