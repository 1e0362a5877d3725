#pragma once

// The canvas of the plane, where the pointer edits the points.

#include "ui/canvases/annotator.h"
#include "ui/canvases/blob_tool.h"
#include "ui/canvases/plane_tools.h"
#include "ui/edits/group_edits.h"

#include <QRubberBand>

class QMenu;

namespace parasol {

/// The phase plane, or the plane of the vortices, where points are placed, dragged and removed. A panel's title
/// opens the editor of its method.
class PlaneCanvas : public Canvas {
    Q_OBJECT

public:
    explicit PlaneCanvas(Workspace& shared);

    std::string plotName() const override { return planePlot; }
    void addInMiddle(Arrangement arrangement);
    BlobTool& blobTool() { return blobTool_; }

signals:
    void pointEdited();

protected:
    bool takeHold(const Spot& spot) override;
    void drag(const Spot& spot) override;
    void letGo() override;
    Results resultsToShow() const override;
    bool turnWheel(const Spot& spot, double notches) override;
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
    enum class Hold { Nothing, Starts, Band, Annotation, Tool, Blob };

    /// By its start, or by its moving disc.
    std::optional<std::size_t> pointAt(const Spot& spot);
    std::optional<PlaneTools::Target> toolTargetAt(const Spot& spot);
    /// Whatever else can be taken hold of wins over a blob that is already there.
    std::optional<BlobTool::Target> blobTargetAt(const Spot& spot);
    Qt::CursorShape cursorAt(QPointF widgetPosition);
    /// A point that is among several selected ones leaves them selected.
    void choosePoint(std::size_t point);
    void takePoint(std::size_t point, const Spot& spot, bool toggling);
    void selectWithin(const QRectF& box, const Frame& frame);
    void addArrangementAt(Arrangement arrangement, const Spot& spot);
    QPointF placeFor(const Spot& spot) const;
    void add(const Spot& spot, double strength);
    void moveSelected(const Spot& spot);
    void removeSelected();
    void addStrengthField(QMenu& menu, const Spot& spot);
    void addPointActions(QMenu& menu, const Spot& spot);
    void addMethodActions(QMenu& menu, std::size_t panel);

    /// An edit by the pointer, after which the axes stay where they are.
    void edit(const QString& name, const Frame& frame, const Document::Change& change);

    Annotator annotator_{*this, workspace};
    PlaneTools tools_{workspace};
    BlobTool blobTool_{workspace};
    QRubberBand* band_ = new QRubberBand(QRubberBand::Rectangle, this);
    Hold hold_ = Hold::Nothing;
    std::optional<Spot> held_;
    bool dragged_ = false;
    double wheelTurn_ = 0; ///< The part of a notch that a touchpad has sent so far.
    QPointF grabOffset_;
};

} // namespace parasol
