#pragma once

#include "ui/plots/canvas.h"

namespace parasol {

/// The phase plane, or the plane of the vortices, where points are placed, dragged and removed.
class PlanePlot : public Canvas {
    Q_OBJECT

public:
    explicit PlanePlot(Workspace& shared);

signals:
    void pointEdited();

protected:
    bool takeHold(const Spot& spot) override;
    void drag(const Spot& spot) override;
    void click(const Spot& spot, Qt::KeyboardModifiers modifiers) override;
    void showRegion(const Spot& spot, const Region& region) override;
    void viewportChanged(const Viewport& viewport) override { workspace.studies.setPlaneViewport(viewport); }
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
