#include "ui/background/thumbnails.h"

namespace parasol {
namespace {

Scene withoutWords(Scene scene) {
    scene.title = scene.notes = {};
    return scene;
}

} // namespace

Thumbnails::Thumbnails() {
    // The delay keeps each step of a drag from starting a process.
    delay_.setSingleShot(true);
    delay_.setInterval(250);
    connect(&delay_, &QTimer::timeout, this, &Thumbnails::drawNext);
    connect(&child_, &Subcommand::finished, this, [this](bool succeeded) {
        QPixmap picture = succeeded ? QPixmap::fromImage(QImage(scratch_->filePath("slide.png"))) : QPixmap();
        picture.setDevicePixelRatio(pixelRatio_);
        for (Entry& entry : entries_)
            if (entry.scene == inWork_)
                entry.picture = picture;
        emit drawn();
        drawNext();
    });
}

void Thumbnails::want(const std::vector<Scene>& scenes, double pixelRatio) {
    const std::vector<Entry> before = std::exchange(entries_, {});
    pixelRatio_ = pixelRatio;
    for (const Scene& scene : scenes) {
        const Entry entry{withoutWords(scene)};
        const auto known = std::ranges::find(before, entry.scene, &Entry::scene);
        entries_.push_back(known == before.end() ? entry : *known);
    }
    if (std::ranges::count(entries_, inWork_, &Entry::scene) == 0)
        child_.cancel();
    if (!child_.running())
        delay_.start();
}

QPixmap Thumbnails::pictureOf(const Scene& scene) const {
    const auto found = std::ranges::find(entries_, withoutWords(scene), &Entry::scene);
    return found == entries_.end() ? QPixmap() : found->picture.value_or(QPixmap());
}

void Thumbnails::drawNext() {
    const auto missing = std::ranges::find_if(entries_, [](const Entry& entry) { return !entry.picture; });
    if (missing == entries_.end() || child_.running())
        return;
    if (!scratch_)
        scratch_.emplace();
    inWork_ = missing->scene;
    const QSize pixels = size * pixelRatio_;
    child_.start("export", inWork_,
                 {QString("--size=%1x%2").arg(pixels.width()).arg(pixels.height()), "--no-title", "--no-legend",
                  "--marker-size=2", "--out=" + scratch_->filePath("slide.png")});
}

} // namespace parasol
