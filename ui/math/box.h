#pragma once

// A piece of typeset mathematics: outlines and their extent. Lengths are in ems, from the left end of the baseline, and
// y points down.

#include <QColor>
#include <QPainterPath>

#include <optional>
#include <vector>

namespace parasol::tex {

struct Box {
    struct Shape {
        const QPainterPath* outline; ///< The font's own, which lasts as long as the program.
        QPointF at;
        QSizeF scale;
        std::optional<QRgb> colour{}; ///< Without one it has that of the text.
    };

    double width = 0;
    double ascent = 0;
    double descent = 0;
    double overhang = 0;              ///< The part of the width that a subscript moves back under.
    std::optional<double> accentAt{}; ///< Only a single character has it, with or without accents.
    std::vector<Shape> shapes{};

    double height() const { return ascent + descent; }

    /// Adds the other's shapes with its origin at this place, and grows to hold them.
    void place(const Box& other, double x, double y = 0);
    void append(const Box& other, double y = 0) { place(other, width, y); }

    Box scaled(double across, double up) const;
    Box lowered(double by) const;

    /// A shape that has a colour keeps it.
    Box coloured(QRgb colour) const;

    QPainterPath outline() const;
};

} // namespace parasol::tex
