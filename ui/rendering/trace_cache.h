#pragma once

// Incremental drawing: keeps the traces as bitmaps, and adds only the steps that are new.

#include "ui/rendering/chart.h"
#include "ui/rendering/sheet.h"

#include <array>
#include <map>

namespace parasol {

enum class Pace {
    Interactive, ///< A few milliseconds at a time; the rest is left for the next frame.
    Fleeting,    ///< The same, for a picture that the next frame replaces, as in a drag.
    AllAtOnce,
};

/// The traces drawn so far, as bitmaps. A frame of playback adds only its new steps, and a long run is drawn over many
/// frames, so the cost of a frame does not depend on the length of the run.
class TraceCache {
public:
    /// Forgets all that was drawn. `scale` is the number of device pixels in a plot unit.
    void reset(std::vector<Frame> frames, QSize devicePixels, double scale);

    /// Returns whether the window is now complete.
    bool advance(const std::vector<Trace>& traces, const TimeWindow& window, Pace pace);

    /// Puts on the sheet what has changed since the last call: in the bitmaps, and in the fraction of a step by which
    /// each line is ahead of them.
    void show(Sheet& sheet, const QImage& scenery, const std::vector<Trace>& traces);

    /// The sheet no longer has what show() left on it.
    void hide() { shown_ = false; }

private:
    struct Progress {
        std::optional<double> drawnUpTo;
        Stroke stroke;
    };

    struct Plane {
        QImage image;
        InkedTiles inked;
        InkedTiles fresh; ///< Inked since the last show().
        bool used = false;
    };

    void clear(std::size_t traceCount);
    bool mustRestart(const std::vector<Trace>& traces, const TimeWindow& window) const;
    void begin(QPainter& painter, Depth depth);
    void paintTails(QPainter& painter, const std::vector<Trace>& traces, std::optional<Depth> only,
                    InkedTiles* inked) const;

    std::vector<Frame> frames_;
    QSize size_;
    double scale_ = 1;
    TimeWindow window_;
    std::vector<Progress> progress_;
    std::vector<double> starts_;
    std::size_t nextTrace_ = 0;
    std::array<Plane, 3> planes_; ///< One for each Depth.
    std::map<std::pair<std::size_t, int>, Coverage> coverage_;
    bool shown_ = false;
    InkedTiles tails_; ///< Where the last show() drew beyond the bitmaps.
};

} // namespace parasol
