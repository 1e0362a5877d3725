#include "ui/export/animation.h"

#include "ui/document/playback.h"
#include "ui/rendering/chart_plot.h"

namespace parasol {

Animation::Animation(Figure& figure, std::optional<int> frames, const Control& control)
    : figure_(figure), frames_(frames.value_or(std::max(
                           2, qRound(framesPerSecond * playingSeconds(figure.input().scene, figure.input().view))))),
      control_(control), image_(figure.settings().pixels, QImage::Format_RGB32) {
    if (image_.isNull())
        throw std::bad_alloc();
}

const QImage& Animation::frame(int index) {
    const double time = endTime(figure_.input().scene) * index / (frames_ - 1);
    figure_.moveTo(time);
    for (const Figure::Part& part : figure_.parts()) {
        QCPPainter painter(&image_);
        painter.translate(part.pixels.topLeft());
        part.plot->setTime(time);
        part.plot->paintIncrementally(painter);
    }
    return image_;
}

void Animation::reportDone(int index) const {
    if (control_.progress)
        control_.progress((index + 1.0) / frames_);
}

} // namespace parasol
