#include "ui/rendering/legend.h"

#include "ui/rendering/panel_rect.h"

namespace parasol {
namespace {

constexpr int rowHeight = 18;
constexpr int gap = 16;
constexpr int edge = 6;

int sampleWidthOf(const LegendEntry& entry, LegendPlace place) {
    if (!entry.line && !entry.mark)
        return 0;
    return entry.line || place == LegendPlace::Beside ? 28 : 16;
}

class LegendItem : public QCPAbstractLegendItem {
public:
    LegendItem(QCPLegend& legend, const LegendEntry& entry, LegendPlace place)
        : QCPAbstractLegendItem(&legend), entry_(entry), sampleWidth_(sampleWidthOf(entry, place)),
          size_(sampleWidth_ + qCeil(QFontMetricsF(font()).horizontalAdvance(entry.text)), rowHeight) {}

    QSize minimumOuterSizeHint() const override { return size_; }

protected:
    QRect clipRect() const override { return parentPlot()->viewport(); }

    void draw(QCPPainter* painter) override {
        const Frame sample{
            {outerRect().topLeft() - toPixelCentres, QSizeF(std::max(sampleWidth_ - 4, 0), rowHeight)}, {}, {}};
        const QPointF centre = sample.rect.center();
        FramePainter inFrame(*painter, sample, Medium::Print);
        if (entry_.line)
            drawLine(inFrame, *entry_.line, centre - QPointF(10, 0), centre + QPointF(10, 0));
        if (entry_.mark)
            inFrame.mark(centre, *entry_.mark);
        painter->setFont(font());
        painter->setPen(textColor());
        painter->drawText(QRectF(sample.rect.topLeft() + QPointF(sampleWidth_, 0), size_),
                          Qt::AlignVCenter | Qt::TextDontClip, entry_.text);
    }

private:
    LegendEntry entry_;
    int sampleWidth_;
    QSize size_;
};

} // namespace

void Legend::fill(const Scenery& scenery, LegendPlace place, QSize room) {
    QFont small = scenery.style.font();
    small.setPixelSize(PlotStyle::fontUnits - 1);
    setFont(small);
    setTextColor(scenery.style.ink());
    setAutoMargins(QCP::msNone);
    setMargins({});
    setRowSpacing(0);
    setSizeConstraintRect(scrOuterRect);
    if (place == LegendPlace::Below)
        fillRows(scenery.legend, room.width());
    else
        fillColumns(scenery.legend, room.height());
}

void Legend::fillRows(const std::vector<LegendEntry>& entries, int width) {
    // Each row is a grid of its own: with common columns, a narrow figure would need nearly a row for each entry.
    QCPLayoutGrid* row = nullptr;
    int spare = 0;
    for (const LegendEntry& entry : entries) {
        auto* item = new LegendItem(*this, entry, LegendPlace::Below);
        spare -= gap + item->minimumOuterSizeHint().width();
        if (!row || spare < 0) {
            row = new QCPLayoutGrid;
            addElement(rowCount(), 0, row);
            row->setAutoMargins(QCP::msNone);
            row->setColumnSpacing(gap);
            spare = std::max(0, width - edge - item->minimumOuterSizeHint().width());
        }
        row->addElement(0, row->columnCount(), item);
        // The margins take up the rest of the room, which the grid would otherwise spread its items over.
        row->setMargins({spare / 2, 0, spare - spare / 2 + edge, 0});
    }
    setMaximumSize(QWIDGETSIZE_MAX, minimumOuterSizeHint().height());
}

void Legend::fillColumns(const std::vector<LegendEntry>& entries, int height) {
    setColumnSpacing(gap);
    setFillOrder(foRowsFirst);
    setWrap(std::max(1, height / rowHeight));
    for (const LegendEntry& entry : entries)
        addItem(new LegendItem(*this, entry, LegendPlace::Beside));
    const int spare = std::max(0, height - minimumOuterSizeHint().height());
    const int above = std::min(PanelRect::titleHeight, spare);
    setMargins({0, above, edge, spare - above});
    setMaximumSize(minimumOuterSizeHint().width(), QWIDGETSIZE_MAX);
}

} // namespace parasol
