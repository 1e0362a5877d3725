#pragma once

// The look of a plot: its colours, type, lines and marks.

#include "ui/rendering/frame.h"

#include <QColor>
#include <QFont>

#include <cstddef>

namespace parasol {

enum class Theme { Light, Dark };

enum class Dash { Solid, Dashed, Dotted };

struct Line {
    QColor colour;
    double width = 2;
    Dash dash = Dash::Solid;
    bool operator==(const Line&) const = default;
};

enum class Shape { Circle, Square, Diamond, Triangle, Plus, Cross };

struct Mark {
    Shape shape = Shape::Circle;
    double radius = 3.6;
    QColor rim;
    QColor fill;
    bool operator==(const Mark&) const = default;
};

/// Colours and type of a plot. Sizes are in plot units: a plot is enlarged as a whole, for a projector or for print.
struct PlotStyle {
    static constexpr int fontUnits = 13;

    Theme theme = Theme::Light;
    bool greyscale = false;
    bool transparent = false;
    bool legend = true;
    bool editingAids = false; ///< Handles, the selection and the path ahead: for the window, not for a figure.
    QString family{};         ///< Empty: the application's.
    Weights weights{};

    /// Latin Modern has a design for each size, and this is the one that its mathematics matches.
    static constexpr auto serifFamily = "LM Roman 10";

    QFont font() const;
    /// For legends and notes: smaller in the window, while a figure has one size of type.
    QFont smallFont() const;
    QColor paper() const;
    QColor ink() const;

    /// The colour mixed into the paper, from 0 (paper) to 1. It is opaque, so that overlapping pieces leave no seams.
    QColor faded(const QColor& colour, double strength) const;

    /// Tells orbits, vortices or orders apart, also for colour-blind readers.
    QColor colour(std::size_t index) const;
    QColor segmentColour() const;
    QColor growthColour() const;

    Line exactLine() const;

    /// Of a pinned result: a grey far stronger than that of the level curves, and a shape of its own.
    Line pinnedLine() const;
    Mark pinnedMark(std::size_t step) const;

    /// Filled on even steps and hollow on odd ones. In greyscale the shape stands in for the colour.
    Mark bullet(std::size_t index, std::size_t step) const;

    bool operator==(const PlotStyle&) const = default;
};

QColor mixed(const QColor& from, const QColor& to, double fraction);

} // namespace parasol
