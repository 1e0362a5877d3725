#include "ui/rendering/legend.h"

#include "ui/math/italics.h"

namespace parasol {
namespace {

constexpr int edge = 6;

int sampleWidthOf(const LegendEntry& entry, LegendPlace place, const PlotStyle& style) {
    if (!entry.line && !entry.mark)
        return 0;
    const double weight = std::clamp(1.4 * style.weights.lines, 0.75, 1.0);
    return qRound(weight * (entry.line || place != LegendPlace::Below ? 28 : 16));
}

class LegendItem : public QCPAbstractLegendItem {
public:
    LegendItem(QCPLegend& legend, const LegendEntry& entry, LegendPlace place, const PlotStyle& style, int room)
        : QCPAbstractLegendItem(&legend), entry_(entry), style_(style),
          sampleWidth_(sampleWidthOf(entry, place, style)),
          label_(entry.typeset ? *entry.typeset : tex::withItalics(entry.text), style.smallFont(),
                 room - sampleWidth_) {
        setMinimumSize(sampleWidth_ + qCeil(label_.size().width()),
                       qCeil(label_.size().height()) + (style.editingAids ? 4 : 0));
        setLayer(legend.layer());
    }

protected:
    QRect clipRect() const override { return parentPlot()->viewport(); }

    void draw(QCPPainter* painter) override {
        const QPointF corner = outerRect().topLeft() - toPixelCentres;
        const Frame sample{
            {corner, QSizeF(std::max(sampleWidth_ - 3, 0), minimumSize().height())}, {}, {}, style_.weights};
        const QPointF centre = sample.rect.center();
        FramePainter inFrame(*painter, sample, Medium::Print);
        const QPointF half(sample.rect.width() / 2 - 2, 0);
        if (entry_.line)
            drawLine(inFrame, *entry_.line, centre - half, centre + half);
        if (entry_.mark)
            inFrame.mark(centre, *entry_.mark);
        label_.paint(*painter, {corner.x() + sampleWidth_, centre.y() - label_.size().height() / 2}, style_.ink(),
                     Qt::AlignLeft);
    }

private:
    LegendEntry entry_;
    PlotStyle style_;
    int sampleWidth_;
    tex::Label label_;
};

QRectF boxOf(const QCPAbstractLegendItem& item) {
    return QRect(item.outerRect().topLeft(), item.minimumSize());
}

} // namespace

Legend::Legend(QCustomPlot& plot) {
    initializeParentPlot(&plot);
}

void Legend::fill(const Scenery& scenery, LegendPlace place, QSize room) {
    const PlotStyle& style = scenery.style;
    QColor plate = style.paper();
    plate.setAlphaF(0.88F);
    setLayer(place == LegendPlace::Inside ? "overlay" : "legend");
    setBrush(place == LegendPlace::Inside ? QBrush(plate) : QBrush());
    setBorderPen(Qt::NoPen);
    setAutoMargins(QCP::msNone);
    setMargins({});
    setRowSpacing(0);
    setSizeConstraintRect(scrOuterRect);
    gap_ = qRound(std::clamp(16 * style.weights.lines, 9.0, 16.0));
    const int width = place == LegendPlace::Beside ? std::max(room.width() / 3, 100) : room.width() - edge;
    for (const LegendEntry& entry : scenery.legend)
        items_.push_back(new LegendItem(*this, entry, place, style, width));
    if (place == LegendPlace::Below)
        fillRows(room.width());
    else
        fillColumns(room.height(), place == LegendPlace::Beside ? 20 : 0);
    if (place == LegendPlace::Inside)
        setMargins({2, 1, 3, 1});
}

void Legend::fillRows(int width) {
    // Each row is a grid of its own: with common columns, a narrow figure would need nearly a row for each entry.
    QCPLayoutGrid* row = nullptr;
    int spare = 0;
    for (QCPAbstractLegendItem* item : items_) {
        spare -= gap_ + item->minimumSize().width();
        if (!row || spare < 0) {
            row = new QCPLayoutGrid;
            addElement(rowCount(), 0, row);
            row->setAutoMargins(QCP::msNone);
            row->setColumnSpacing(gap_);
            spare = std::max(0, width - edge - item->minimumSize().width());
        }
        row->addElement(0, row->columnCount(), item);
        // The margins take up the rest of the room, which the grid would otherwise spread its items over.
        row->setMargins({spare / 2 + edge / 2, 0, spare - spare / 2 + edge / 2, 0});
    }
    setMaximumSize(QWIDGETSIZE_MAX, minimumOuterSizeHint().height());
}

void Legend::fillColumns(int height, int above) {
    int tallest = 1;
    for (const QCPAbstractLegendItem* item : items_)
        tallest = std::max(tallest, item->minimumSize().height());
    setColumnSpacing(gap_);
    setFillOrder(foRowsFirst);
    setWrap(std::max(1, height / tallest));
    for (QCPAbstractLegendItem* item : items_)
        addItem(item);
    const int spare = std::max(0, height - minimumOuterSizeHint().height());
    setMargins({0, std::min(above, spare), edge, spare - std::min(above, spare)});
    setMaximumSize(minimumOuterSizeHint().width(), QWIDGETSIZE_MAX);
}

void Legend::moveTo(QPoint topLeft) {
    setOuterRect({topLeft, wantedSize()});
    for (const UpdatePhase phase : {upPreparation, upMargins, upLayout})
        update(phase);
}

bool Legend::reserveIn(TextLayer& layer) const {
    return std::ranges::all_of(items_,
                               [&layer](const QCPAbstractLegendItem* item) { return layer.reserve(boxOf(*item)); });
}

QRectF Legend::bounds() const {
    QRectF all;
    for (const QCPAbstractLegendItem* item : items_)
        all |= boxOf(*item);
    return all;
}

} // namespace parasol
