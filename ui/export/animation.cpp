#include "ui/export/animation.h"

#include "ui/document/playback.h"

namespace parasol {

Animation::Animation(Figure& figure, std::optional<int> frames, const Control& control)
    : figure_(figure),
      frames_(frames.value_or(
          std::max(2, qRound(framesPerSecond * playingSeconds(figure.picture().scene, figure.picture().view))))),
      control_(control), image_(figure.settings().pixels, QImage::Format_RGB32) {
    if (image_.isNull())
        throw std::bad_alloc();
}

const QImage& Animation::frame(int index) {
    const double time = endTime(figure_.picture().scene) * index / (frames_ - 1);
    const double scale = figure_.settings().scale();
    figure_.moveTo(time);
    for (std::size_t i = 0; i < figure_.parts().size(); ++i) {
        const Figure::Part& part = figure_.parts()[i];
        ChartRenderer& renderer = renderers_.at(i);
        renderer.setChart(part.chart, ChartRenderer::Traces::Kept);
        renderer.resize(part.pixels.size(), scale);
        QPainter painter(&image_);
        painter.translate(part.pixels.topLeft());
        painter.scale(scale, scale);
        renderer.paint(painter, time, Pace::AllAtOnce);
    }
    return image_;
}

void Animation::reportDone(int index) const {
    if (control_.progress)
        control_.progress((index + 1.0) / frames_);
}

} // namespace parasol
