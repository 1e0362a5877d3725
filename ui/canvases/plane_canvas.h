#pragma once

// The canvas of the plane, where the pointer edits the points.

#include "ui/canvases/annotator.h"

class QMenu;

namespace parasol {

/// The phase plane, or the plane of the vortices, where points are placed, dragged and removed. A panel's title
/// opens the editor of its method.
class PlaneCanvas : public Canvas {
    Q_OBJECT

public:
    explicit PlaneCanvas(Workspace& shared);

    std::string plotName() const override { return planePlot; }

signals:
    void pointEdited();

protected:
    bool takeHold(const Spot& spot) override;
    void drag(const Spot& spot) override;
    void letGo() override { annotator_.letGo(); }
    bool doubleClick(const Spot& spot) override { return annotator_.editLabelAt(spot, input()); }
    void click(const Spot& spot, Qt::KeyboardModifiers modifiers) override;
    void showRegion(const Spot& spot, const Region& region) override;
    void viewportChanged(const Viewport& viewport) override { workspace.live.setPlaneViewport(viewport); }
    QString describe(const Spot& spot) override;

    QString explanationAt(QPointF widgetPosition) override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Bullet {
        std::size_t point;
        std::size_t step;
        QPointF position;
    };

    std::optional<std::size_t> handleAt(const Spot& spot) const;
    bool takeHandle(const Spot& spot);
    std::optional<Bullet> bulletAt(const Spot& spot);
    QPointF placeFor(const Spot& spot) const;
    void add(const Spot& spot, double strength);
    void moveSelected(const Spot& spot);
    void removeSelected();
    void addPointActions(QMenu& menu, const Spot& spot);
    void addMethodActions(QMenu& menu, std::size_t panel);

    /// An edit by the pointer, after which the axes stay where they are.
    void edit(const QString& name, const Frame& frame, const Document::Change& change);

    Annotator annotator_{*this, workspace};
    bool annotating_ = false;
    QPointF grabOffset_;
};

} // namespace parasol
