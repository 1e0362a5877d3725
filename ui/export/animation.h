#pragma once

// A figure's playback, frame by frame.

#include "ui/export/figure.h"

namespace parasol {

/// The frames of a figure's playback. Only one is in memory at a time.
class Animation {
public:
    static constexpr int framesPerSecond = 25;

    /// With no number of frames, it lasts as long as playback in the window.
    Animation(Figure& figure, std::optional<int> frames, const Control& control);

    int frames() const { return frames_; }
    QSize size() const { return image_.size(); }
    QColor paper() const { return figure_.settings().style.paper(); }

    /// In RGB32, and valid until the next call. Frames are cheapest in order.
    const QImage& frame(int index);
    void reportDone(int index) const;

private:
    Figure& figure_;
    int frames_;
    const Control& control_;
    QImage image_;
};

} // namespace parasol
