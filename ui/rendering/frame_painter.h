#pragma once

// Painting inside one panel: line pieces, marks, shapes and labels, all cut at its frame.

#include "ui/rendering/frame.h"
#include "ui/rendering/style.h"

#include <QLineF>
#include <QPainter>

#include <span>

namespace parasol {

class InkedTiles;

enum class Medium {
    Screen, ///< Sprites and loose line pieces: many times as fast, and for bitmaps only.
    Print,  ///< Paths throughout, cut at the frame, since Qt writes no clipping into SVG.
};

/// Whether the painter writes a PDF or an SVG, which a reader may magnify.
bool paintsVectors(const QPainter& painter);

/// Where FramePainter::label() puts its plate.
QRectF plateOfLabel(const Frame& frame, QPointF anchor, Qt::Alignment side, const QString& text,
                    const PlotStyle& style);

/// Draws inside one frame, in its pixels. The painter is restored afterwards.
class FramePainter {
public:
    /// With `inked`, it notes there where it draws.
    FramePainter(QPainter& painter, const Frame& frame, Medium medium, InkedTiles* inked = nullptr);
    ~FramePainter();
    FramePainter(const FramePainter&) = delete;
    FramePainter& operator=(const FramePainter&) = delete;

    QPainter& painter() const;
    const Frame& frame() const { return frame_; }

    /// How far a printed line may stray from its data, in plot units: a part of a pixel, or for vectors half a dot
    /// at 1,200 dpi. Empty on the screen, where speed comes first.
    std::optional<double> tolerance() const { return tolerance_; }
    bool isVector() const { return tolerance_ && paintsVectors(painter_); }

    /// Solid pieces that lie within the frame; Pen makes them.
    void pieces(std::span<const QLineF> lines, const QColor& colour, double width);

    void mark(QPointF centre, const Mark& unscaled);
    void fill(const QPainterPath& shape, const QColor& colour);

    /// Words and formulas on a pale plate, wrapped to the frame. `side` says on which sides of the anchor it goes, and
    /// the plate is moved in where it would stick out. Returns the plate, which is empty if there is no room.
    QRectF label(QPointF anchor, Qt::Alignment side, const QString& text, const PlotStyle& style, const QColor& colour);

private:
    QPainter& painter_;
    const Frame& frame_;
    Medium medium_;
    InkedTiles* inked_;
    QImage* image_; ///< The painter's, if it is a picture for the screen. Then we can draw on it ourselves.
    QRect clipInImage_;
    std::optional<double> tolerance_;
};

} // namespace parasol
