#pragma once

// The clock that all plots share.

#include "ui/document/document.h"
#include "ui/edits/mesh_times.h"

#include <QElapsedTimer>
#include <QTimer>

namespace parasol {

/// How many seconds the whole run takes to play at the view's speed.
double playingSeconds(const Scene& scene, const View& view);

class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(const Document& document);

    double time() const { return time_; }

    /// The first method's step at the present time.
    std::size_t step() const { return stepAt(document_.scene(), methodsOf(document_.scene()).front(), time_); }

    bool playing() const { return timer_.isActive(); }

    /// What a saved view remembers: the time if paused, and none if playing.
    std::optional<double> pausedAt() const { return playing() ? std::nullopt : std::optional(time_); }

    void setPlaying(bool playing);
    void seek(double time);

    /// Pauses on the next or the previous mesh time of any method.
    void stepForward();
    void stepBack();

signals:
    void timeChanged();
    void playingChanged();

private:
    void tick();

    const Document& document_;
    QTimer timer_;
    QElapsedTimer clock_;
    double time_ = 0;
    double end_ = 0;
    double secondsAtEnd_ = 0;
};

} // namespace parasol
