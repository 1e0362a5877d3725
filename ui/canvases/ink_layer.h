#pragma once

// A lecturer's pointer and pen, over a canvas.

#include "ui/canvases/canvas.h"

namespace parasol {

/// Ink moves with the plot, and lasts until it is erased or another scene or pane is shown. It is not saved.
class InkLayer : public QWidget {
    Q_OBJECT

public:
    InkLayer(Canvas& canvas, Workspace& workspace);

    std::size_t strokeCount() const { return strokes_.size(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct InkStroke {
        std::size_t panel;
        QPolygonF points; ///< In that panel's data.
    };

    void erase();
    void refresh();
    bool draw(const QMouseEvent& event);

    Canvas& canvas_;
    Workspace& workspace_;
    std::vector<InkStroke> strokes_;
    std::optional<QPointF> pointer_;
    PaneName pane_;
    bool drawing_ = false;
};

} // namespace parasol
