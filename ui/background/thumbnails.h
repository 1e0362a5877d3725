#pragma once

// Small pictures of slides, drawn one at a time by a child process.

#include "ui/background/subcommand.h"

#include <QPixmap>
#include <QTemporaryDir>
#include <QTimer>

#include <optional>

namespace parasol {

class Thumbnails : public QObject {
    Q_OBJECT

public:
    static constexpr QSize size{128, 72};

    Thumbnails();

    /// Starts to draw the missing pictures of these scenes, and forgets those of all other scenes.
    void want(const std::vector<Scene>& scenes, double pixelRatio);

    /// The picture is null until it has been drawn.
    QPixmap pictureOf(const Scene& scene) const;
    bool idle() const { return !child_.running() && !delay_.isActive(); }

signals:
    void drawn();

private:
    struct Entry {
        Scene scene; ///< Without its title and notes.
        std::optional<QPixmap> picture{};
    };

    void drawNext();

    std::vector<Entry> entries_;
    Scene inWork_;
    double pixelRatio_ = 1;
    std::optional<QTemporaryDir> scratch_; ///< Made for the first picture.
    Subcommand child_;
    QTimer delay_;
};

} // namespace parasol
