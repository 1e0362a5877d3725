#pragma once

// The widget that feeds a ChartPlot from the workspace, and turns the pointer's events into gestures.

#include "ui/charts/chart_parts.h"
#include "ui/rendering/chart_layout.h"
#include "ui/workspace/workspace.h"

#include <QWidget>

namespace parasol {

class ChartPlot;

/// A place of the pointer within a panel's axes.
struct Spot {
    std::size_t panel;
    Frame frame;
    QPointF pixel;
    Qt::KeyboardModifiers modifiers{}; ///< Of a press.

    QPointF data() const { return frame.toData(pixel); }

    /// With no more digits than the pointer can tell apart, or on a grid of so many plot units.
    QPointF rounded(double units = 1) const;
};

/// A widget that shows one chart of the workspace at the playback time, with wheel zoom, panning and a readout.
class Canvas : public QWidget {
    Q_OBJECT

public:
    using ChartMaker = Chart (*)(const SharedInput&);

    /// What a double-click can ask to change.
    enum class Part { HorizontalAxis, VerticalAxis, ColourBar, Legend };

    Canvas(Workspace& workspace, ChartMaker makeChart);

    /// The axes of each panel, in plot units.
    std::vector<Frame> frames();
    QPointF toWidget(std::size_t panel, QPointF point);

    /// In the widget: a panel's axes, and the strip above them that holds its title.
    QRect panelRect(std::size_t panel);
    QRect titleRect(std::size_t panel);

    /// What stands still in the present picture.
    const Scenery& scenery();

    /// The results in the picture that was last painted.
    const Results& shownResults() const { return shown_; }
    const QString& readout() const { return readout_; }

    /// Its name in the view.
    virtual std::string plotName() const = 0;
    const Placement& placement();

signals:
    void editorAsked(parasol::Canvas::Part part, QPoint globalPosition);

protected:
    std::optional<Spot> spotAt(QPointF widgetPosition);
    std::optional<std::size_t> titleAt(QPointF widgetPosition);
    const ChartInput& input();
    /// Until the pointer moves.
    void showReadout(const Spot& spot, const QString& text);

    virtual Results resultsToShow() const { return workspace.live.results(); }
    /// True to take this turn of the wheel, in notches; otherwise it zooms.
    virtual bool turnWheel(const Spot&, double /*notches*/) { return false; }
    /// True to take the drag that starts here; otherwise it pans.
    virtual bool takeHold(const Spot&) { return false; }
    virtual void drag(const Spot&) {}
    /// The end of what takeHold() took, moved or not.
    virtual void letGo() {}
    /// False if it is only a second click.
    virtual bool doubleClick(const Spot&) { return false; }
    virtual void click(const Spot&, Qt::KeyboardModifiers) = 0;
    virtual void showRegion(const Spot& spot, const Region& region) = 0;
    virtual void viewportChanged(const Viewport&) = 0;
    virtual QString describe(const Spot&) = 0;

    /// The tooltip at a place in the widget; empty if there is none.
    virtual QString explanationAt(QPointF widgetPosition);

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void hideEvent(QHideEvent* event) override;

    Workspace& workspace;

private:
    enum class Gesture { Undecided, Dragging, Panning };

    std::optional<Part> partAt(QPointF widgetPosition);
    void invalidate();
    void refresh();
    void endGesture();
    void showIfDrawable(const Spot& spot, const Region& region);

    ChartMaker makeChart_;
    ChartPlot* plot_; ///< A child that fills the canvas, and lets the pointer through.
    SharedInput input_;
    bool stale_ = true;
    QTimer repaintDelay_;
    Results shown_;

    std::optional<Spot> pressed_;
    bool grabbed_ = false;
    Gesture gesture_ = Gesture::Undecided;
    std::optional<Spot> hovered_;
    QString readout_;
};

} // namespace parasol
