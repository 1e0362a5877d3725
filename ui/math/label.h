#pragma once

// A title or a label of words and formulas, measured and ready to paint.

#include "ui/math/box.h"

#include <QFont>
#include <QPainter>

#include <limits>

namespace parasol::tex {

/// The size of an em, in the font's units, at which formulas look as large as its letters.
double emFor(const QFont& font);

/// With its baseline starting at the origin. The painter's state is kept.
void paint(QPainter& painter, const QPainterPath& outline, QPointF origin, double em, const QColor& colour);

/// The same for a box, whose shapes may have colours of their own.
void paint(QPainter& painter, const Box& box, QPointF origin, double em, const QColor& colour);

class Label {
public:
    Label() = default;

    /// Lines break at spaces and between the pieces of a formula to keep within the width, and always at a newline.
    /// A formula that is one \textit alone stays text, in the font's own italics, so that a reader can search for it.
    Label(const QString& text, const QFont& font, double width = std::numeric_limits<double>::infinity());

    /// Wider than asked only if one word is.
    QSizeF size() const { return size_; }
    bool isEmpty() const { return lines_.empty(); }
    std::size_t lineCount() const { return lines_.size(); }

    /// Each line is aligned across within the label's own width.
    void paint(QPainter& painter, QPointF topLeft, const QColor& colour, Qt::Alignment across = Qt::AlignHCenter) const;

private:
    struct Piece {
        double left;
        QString words;
        Box box;
        bool italic;
    };
    struct Line {
        double width = 0;
        double ascent = 0;
        double descent = 0;
        std::vector<Piece> pieces{};
    };

    QFont font_;
    std::vector<Line> lines_;
    QSizeF size_{0, 0};
};

} // namespace parasol::tex
