#pragma once

// The slides of a lesson as a row of pictures, where they are chosen, moved and renamed.

#include "ui/background/thumbnails.h"
#include "ui/window/scene_files.h"

#include <QDateTime>
#include <QListWidget>

namespace parasol {

class SlideStrip : public QListWidget {
    Q_OBJECT

public:
    SlideStrip(Workspace& workspace, SceneFiles& files);

    void beginRenaming();
    const Thumbnails& thumbnails() const { return thumbnails_; }

signals:
    void deleteAsked();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void refresh();
    void showPictures();

    Workspace& workspace_;
    SceneFiles& files_;
    Thumbnails thumbnails_;
    std::vector<Scene> scenes_;
    std::map<QString, std::pair<QDateTime, Scene>> read_; ///< Of slides that have not been shown, by their paths.
    QTimer delay_;
    std::optional<int> held_;
    std::optional<int> gap_; ///< Before which slide the held one would be put.
};

} // namespace parasol
