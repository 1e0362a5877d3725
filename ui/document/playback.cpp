#include "ui/document/playback.h"

namespace parasol {

double playingSeconds(const Scene& scene, const View& view) {
    return std::clamp(scene.duration / 2, 4.0, 20.0) / view.speed;
}

Playback::Playback(const Document& document) : document_(document) {
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.setInterval(16);
    connect(&timer_, &QTimer::timeout, this, &Playback::tick);
    connect(&document, &Document::opened, this, [this] {
        end_ = endTime(document_.scene());
        seek(document_.view().time.value_or(0));
        setPlaying(!document_.view().time);
    });
    connect(&document, &Document::changed, this, [this] {
        // A picture of the whole run stays whole when the run gets longer.
        const bool whole = time_ >= std::exchange(end_, endTime(document_.scene()));
        seek(whole ? end_ : time_);
    });
}

void Playback::setPlaying(bool playing) {
    if (playing == this->playing())
        return;
    if (playing && time_ >= end_)
        seek(0);
    clock_.start();
    playing ? timer_.start() : timer_.stop();
    emit playingChanged();
}

void Playback::seek(double time) {
    time = std::clamp(time, 0.0, end_);
    if (time < end_)
        secondsAtEnd_ = 0;
    if (std::exchange(time_, time) != time)
        emit timeChanged();
}

void Playback::stepForward() {
    setPlaying(false);
    seek(meshTimeAfter(document_.scene(), time_));
}

void Playback::stepBack() {
    setPlaying(false);
    seek(meshTimeBefore(document_.scene(), time_));
}

void Playback::tick() {
    constexpr double secondsBeforeLooping = 1.5;
    const double seconds = std::min(0.1, static_cast<double>(clock_.nsecsElapsed()) * 1e-9);
    clock_.start();
    if (time_ < end_)
        return seek(time_ + end_ * seconds / playingSeconds(document_.scene(), document_.view()));
    secondsAtEnd_ += seconds;
    if (!document_.view().loop)
        setPlaying(false);
    else if (secondsAtEnd_ > secondsBeforeLooping)
        seek(0);
}

} // namespace parasol
