#pragma once

// The titles, labels and numbers round a chart's panels.

#include "ui/math/label.h"
#include "ui/rendering/layerable.h"

namespace parasol {

/// It takes no text that would overlap another or leave the page.
class TextLayer : public Layerable {
public:
    enum class Look { Plain, Number, Upwards, Button, PressedButton };

    /// What a button adds to its text.
    static constexpr QMarginsF buttonPadding{7, 1.5, 20, 1.5};

    TextLayer(QCustomPlot& plot, PlotStyle style);

    /// `anchor` is the point of the text's box that lies at these shares of its width and height. False if refused.
    bool place(const tex::Label& label, QPointF anchor, QPointF shares, Look look = Look::Plain);

    /// For text that something else paints.
    bool reserve(const QRectF& box);

    const std::vector<QRectF>& boxes() const { return boxes_; }

private:
    struct Text {
        tex::Label label;
        QRectF box;
        Look look;
    };

    void paint(QPainter& painter, Medium medium) override;
    void paintButton(QPainter& painter, const Text& text) const;

    PlotStyle style_;
    std::vector<Text> texts_;
    std::vector<QRectF> boxes_;
};

} // namespace parasol
