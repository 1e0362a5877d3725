#pragma once

// The plain description of a plot: its panels, legend, colour bars and traces. Nothing here paints.

#include "ui/rendering/trace.h"

#include <QImage>
#include <QMargins>

#include <memory>

namespace parasol {

using Polylines = std::vector<Polyline>;

/// Lines behind the data, such as level curves.
struct Contours {
    std::shared_ptr<const Polylines> polylines;
    Line line;
    bool operator==(const Contours&) const = default;
};

/// A bitmap behind the data. Its pixels index the chart's colour bar, and its first row is the top.
struct Raster {
    std::shared_ptr<const QImage> indices;
    Region region; ///< The outer edges of the pixels.
    bool operator==(const Raster&) const = default;
};

/// In the window, a title that opens an editor looks like a button.
enum class TitleLook { Text, Button, PressedButton };

struct Panel {
    QString title;
    Axis x;
    Axis y;
    bool equalScales = false; ///< Widens one range to make it so.
    bool grid = false;
    double share = 1; ///< Of the width, against the other panels.
    std::optional<Raster> raster{};
    std::vector<Contours> contours{};
    TitleLook titleLook = TitleLook::Text;
    QString remark{};                    ///< A few words in the top corner, such as what is missing here and why.
    QString explanation{};               ///< More of it, as a tooltip in the window.
    bool isOptional = false;             ///< It is no method's own, and a small figure does without it.
    std::optional<Region> inset{};       ///< Shown again, enlarged, in a free corner.
    std::optional<Raster> insetRaster{}; ///< Finer than the panel's own, which the inset shows otherwise.
    bool operator==(const Panel&) const = default;
};

/// With neither a line nor a mark, it says what holds for all panels.
struct LegendEntry {
    QString text;
    std::optional<Line> line{};
    std::optional<Mark> mark{};
    std::optional<QString> typeset{}; ///< What is shown, if not the text with its letters in italics.
    bool ofOptionalPanel = false;
    QString key{}; ///< Its name in a view, where the text varies with the scene.
    bool operator==(const LegendEntry&) const = default;
};

struct ColourBar {
    static constexpr int levels = 255;
    static constexpr int failedIndex = levels;

    Axis axis;
    QList<QRgb> colours; ///< The levels from axis.from to axis.to, and then the colour of a failed point.
    bool operator==(const ColourBar&) const = default;
};

/// Beside gives way to Below where it would squeeze the panels.
enum class LegendPlace { Below, Beside, Inside };

/// All of a chart that stands still during playback. It is painted again only when it differs.
struct Scenery {
    PlotStyle style;
    QString heading{};
    std::vector<Panel> panels{};
    std::vector<LegendEntry> legend{};
    LegendPlace legendPlace = LegendPlace::Below;
    std::vector<ColourBar> colourBars{};      ///< Rasters use the first.
    QMargins padding{};                       ///< Round the panels, to line them up with those of another chart.
    QStringList notices{};                    ///< What was asked for and is not there. An export warns of these.
    std::vector<LegendEntry> hiddenEntries{}; ///< Those that the author has taken out of the legend.
    bool operator==(const Scenery&) const = default;
};

/// A description of one plot, which the window and every export draw alike.
struct Chart {
    Scenery scenery;
    std::vector<Trace> traces{};
    double trailTime = 0; ///< How far back traces reach during playback; 0 is from the start.

    /// What moves, and what lies on top. There is no time in a figure of the whole run.
    std::function<void(FramePainter&, std::size_t panel, std::optional<double> time)> overlay{};

    std::shared_ptr<const void> data{}; ///< Keeps alive what the traces and the overlay refer to.

    TimeWindow windowAt(std::optional<double> time) const {
        return time ? TimeWindow{trailTime > 0 ? std::max(0.0, *time - trailTime) : 0, *time} : TimeWindow{};
    }
};

} // namespace parasol
