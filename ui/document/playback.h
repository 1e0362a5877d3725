#pragma once

// The clock that all plots share.

#include "ui/document/document.h"

#include <QElapsedTimer>
#include <QTimer>

namespace parasol {

/// The time of the last step.
double endTime(const Scene& scene);

/// The last step at or before a time.
std::size_t stepAt(const Scene& scene, double time);

/// How many seconds the whole run takes to play at the view's speed.
double playingSeconds(const Scene& scene, const View& view);

/// The clock that all plots share.
class Playback : public QObject {
    Q_OBJECT

public:
    explicit Playback(const Document& document);

    double time() const { return time_; }
    std::size_t step() const { return stepAt(document_.scene(), time_); }
    bool playing() const { return timer_.isActive(); }

    /// What a saved view remembers: the time if paused, and none if playing.
    std::optional<double> pausedAt() const { return playing() ? std::nullopt : std::optional(time_); }

    void setPlaying(bool playing);
    void seek(double time);

    /// Pauses on the next or the previous mesh time.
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
