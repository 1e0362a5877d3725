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

    /// Forgets the pictures of all other scenes, and starts on those that are missing.
    void want(const std::vector<Scene>& scenes, double pixelRatio);

    /// Null until it is drawn.
    QPixmap pictureOf(const Scene& scene) const;
    bool idle() const { return !child_.running() && !delay_.isActive(); }

signals:
    void drawn();

private:
    struct Entry {
        Scene scene; ///< Without its words.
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
