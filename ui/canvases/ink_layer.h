#pragma once

// A lecturer's pointer and pen, over the plots and the notes.

#include "ui/canvases/canvas.h"

#include <QPointer>

namespace parasol {

/// Covers a widget and all that it holds. A stroke belongs to the plot or the text on which it began, and moves with
/// that. It lasts until it is erased or another scene or pane is shown, and is not saved.
class InkLayer : public QWidget {
    Q_OBJECT

public:
    InkLayer(QWidget& content, Workspace& workspace);

    std::size_t strokeCount() const { return strokes_.size(); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct InkStroke {
        QPointer<QWidget> surface; ///< A canvas, or the viewport of a text.
        std::size_t panel;         ///< Of a canvas.
        QPolygonF points;          ///< In that panel's data, or in the text's pixels.
    };

    void erase();
    void refresh();
    void movePointer(std::optional<QPointF> place);
    bool draw(QWidget& target, const QMouseEvent& event);

    Workspace& workspace_;
    std::vector<InkStroke> strokes_;
    std::optional<QPointF> pointer_;
    PaneName pane_;
    bool drawing_ = false;
};

} // namespace parasol
