#pragma once

// A panel's title: plain text in a figure, and in the window a button where it opens an editor.

#include "ui/rendering/chart.h"

#include <qcustomplot.h>

namespace parasol {

class PanelTitle : public QCPTextElement {
public:
    PanelTitle(QCustomPlot& plot, const PlotStyle& style, TitleLook look);

    /// Text that is too long is set smaller, then on two lines, and only then cut short.
    void place(const QString& title, const QRect& room);

protected:
    QRect clipRect() const override { return parentPlot()->viewport(); }
    void draw(QCPPainter* painter) override;

private:
    PlotStyle style_;
    TitleLook look_;
};

} // namespace parasol
