#pragma once

// The canvas under the plane, which hands the pointer to the pane that is shown.

#include "ui/canvases/canvas.h"
#include "ui/panes/pane.h"

class QMenu;

namespace parasol {

/// Adds the switch that puts all methods on one pair of axes in the plots against time.
void addSharedAxesSwitch(QMenu& menu, Workspace& workspace);

/// The plot under the plane. A click on a plot against time moves the time, and one on a map or on the convergence
/// takes that point into the scene.
class PaneCanvas : public Canvas {
    Q_OBJECT

public:
    explicit PaneCanvas(Workspace& shared);

    std::string plotName() const override { return pane().name.text; }

protected:
    bool takeHold(const Spot& spot) override;
    void drag(const Spot& spot) override;
    void letGo() override;
    void click(const Spot& spot, Qt::KeyboardModifiers modifiers) override;
    void showRegion(const Spot& spot, const Region& region) override;
    void viewportChanged(const Viewport& viewport) override;
    QString describe(const Spot& spot) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    const Pane& pane() const { return paneOf(workspace.view()); }
    static PanePoint pointAt(const Spot& spot) { return {spot.panel, spot.frame, spot.data(), spot.rounded()}; }
    bool isAgainstTime(const Spot& spot);
    std::optional<PaneGrip> gripAt(const Spot& spot);
    void change(const Spot& spot);
    void editSlowly(const SlowEdit& edit, const Spot& spot);

    std::optional<PaneGrip> grip_;
    std::optional<Spot> unmoved_; ///< Where the grip was taken, until the pointer moves.
    Worker worker_;
};

} // namespace parasol
