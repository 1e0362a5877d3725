#pragma once

// The canvas of the plane, where the pointer edits the points.

#include "ui/canvases/canvas.h"

namespace parasol {

/// The phase plane, or the plane of the vortices, where points are placed, dragged and removed.
class PlaneCanvas : public Canvas {
    Q_OBJECT

public:
    explicit PlaneCanvas(Workspace& shared);

signals:
    void pointEdited();

protected:
    bool takeHold(const Spot& spot) override;
    void drag(const Spot& spot) override;
    void click(const Spot& spot, Qt::KeyboardModifiers modifiers) override;
    void showRegion(const Spot& spot, const Region& region) override;
    void viewportChanged(const Viewport& viewport) override { workspace.live.setPlaneViewport(viewport); }
    QString describe(const Spot& spot) override;

    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Bullet {
        std::size_t point;
        std::size_t step;
        QPointF position;
    };

    std::optional<std::size_t> handleAt(const Spot& spot) const;
    std::optional<Bullet> bulletAt(const Spot& spot);
    QPointF placeFor(const Spot& spot) const;
    void add(const Spot& spot, double strength);
    void moveSelected(const Spot& spot);
    void removeSelected();

    /// An edit by the pointer, after which the axes stay where they are.
    void edit(const QString& name, const Frame& frame, const Document::Change& change);

    QPointF grabOffset_;
};

} // namespace parasol
