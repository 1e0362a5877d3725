#include "ui/rendering/panel_rect.h"

#include "ui/math/italics.h"
#include "ui/rendering/backdrop_layerables.h"

namespace parasol {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();
constexpr int labelGap = 3;

/// Half a number stands above the top of the axes.
constexpr int smallestTopMargin = 8;

double dataPerPixel(const Panel& panel, QSizeF size) {
    return std::max((panel.x.to - panel.x.from) / size.width(), (panel.y.to - panel.y.from) / size.height());
}

/// Unlike QCPAxis::setScaleRatio, it leaves a range that was read back from a frame as it is, to the last bit.
void widenAboutCentre(Axis& axis, double span) {
    const double excess = (span - (axis.to - axis.from)) / 2;
    if (excess > 1e-9 * span) {
        axis.from -= excess;
        axis.to += excess;
    }
}

Frame frameOf(const Panel& panel, const QRectF& rect, const Weights& weights) {
    Frame frame{rect, panel.x, panel.y, weights};
    if (!panel.equalScales)
        return frame;
    if (panel.x.isFixed == panel.y.isFixed) {
        const double scale = dataPerPixel(panel, rect.size());
        widenAboutCentre(frame.x, scale * rect.width());
        widenAboutCentre(frame.y, scale * rect.height());
        return frame;
    }
    Axis& free = panel.x.isFixed ? frame.y : frame.x;
    const double half = panel.x.isFixed ? (panel.x.to - panel.x.from) * rect.height() / rect.width() / 2
                                        : (panel.y.to - panel.y.from) * rect.width() / rect.height() / 2;
    const double centre = (free.from + free.to) / 2;
    free.from = centre - half;
    free.to = centre + half;
    return frame;
}

} // namespace

PanelRect::PanelRect(QCustomPlot& plot, const Panel& panel, const Scenery& scenery)
    : QCPAxisRect(&plot, false), panel_(panel), style_(scenery.style), title_(titleWithin(unlimited)),
      xLabel_(labelOf(panel.x, style_, unlimited)), yLabel_(labelOf(panel.y, style_, unlimited)) {
    for (const auto side : {QCPAxis::atLeft, QCPAxis::atRight, QCPAxis::atTop, QCPAxis::atBottom})
        addAxis(side);
    setMinimumSize(smallestAxes);
    setMinimumMargins({});
    styleAsBox(*this, style_);
    for (QCPAxis* each : axes(QCPAxis::atLeft | QCPAxis::atBottom))
        each->grid()->setVisible(panel.grid);
    if (panel.raster)
        backdrop_.push_back(
            std::make_unique<RasterLayerable>(plot, frame_, *panel.raster, scenery.colourBars.front().colours));
    for (const Contours& contours : panel.contours)
        backdrop_.push_back(std::make_unique<ContoursLayerable>(plot, frame_, contours));
}

int PanelRect::gap() const {
    return style_.editingAids ? 20 : qRound(std::clamp(20 * style_.weights.lines, 11.0, 20.0));
}

tex::Label PanelRect::titleWithin(double width) const {
    const QMarginsF padding = panel_.titleLook == TitleLook::Text ? QMarginsF() : TextLayer::buttonPadding;
    return {tex::withItalics(panel_.title), style_.font(), width + gap() - 4 - padding.left() - padding.right()};
}

int PanelRect::topMarginFor(const tex::Label& title) const {
    return std::max(smallestTopMargin, qCeil(title.size().height()) + (style_.editingAids ? 8 : 3));
}

/// A letter or two reads better upright.
bool PanelRect::labelStandsUpright() const {
    return yLabel_.size().width() < 1.9 * PlotStyle::fontUnits;
}

QMargins PanelRect::usualMargins(bool sharedX, bool sharedY) const {
    // In the window the margin has room to spare, so that the axes keep their place through ordinary panning.
    const int numbers = style_.editingAids ? 28 : 7;
    const double label = labelStandsUpright() ? yLabel_.size().width() : yLabel_.size().height();
    return {sharedY ? tickLength + 1 : numbersOffset + numbers + labelGap + qCeil(label), topMarginFor(title_),
            gap() - tickLength - 1,
            sharedX ? tickLength + 1 : numbersOffset + numbersHeight_ + qCeil(xLabel_.size().height())};
}

void PanelRect::share(Sharing sharing) {
    sharing_ = std::move(sharing);
    needed_ = usualMargins(sharing_.x, sharing_.y);
}

QRectF PanelRect::spanOf(const std::vector<const PanelRect*>& panels) const {
    QRectF span = onPage(rect());
    for (const PanelRect* other : panels)
        span |= onPage(other->rect());
    return span;
}

bool PanelRect::fit() {
    frame_ = frameOf(panel_, onPage(rect()), style_.weights);
    const double overhang = sharing_.inRow ? gap() / 2.0 - 1 : 18;
    xTicks_ = fitTicks(*axis(QCPAxis::atBottom), frame_.x, style_, overhang);
    yTicks_ = fitTicks(*axis(QCPAxis::atLeft), frame_.y, style_, 0);
    // A power of ten stands higher than plain digits.
    for (const Tick& tick : xTicks_)
        numbersHeight_ = std::max(numbersHeight_, qCeil(tick.number.size().height() - 3));
    title_ = titleWithin(width());
    xLabel_ = labelOf(panel_.x, style_, spanOf(sharing_.namedAcross).width() + gap() - 4);
    if (!labelStandsUpright())
        yLabel_ = labelOf(panel_.y, style_, spanOf(sharing_.namedUp).height() + 2 * smallestTopMargin);

    // A margin never shrinks, so that it cannot swing between two sets of ticks.
    const QMargins before = needed_;
    needed_ = needed_ | usualMargins(sharing_.x, sharing_.y);
    if (!sharing_.y) {
        const double label = labelStandsUpright() ? yLabel_.size().width() : yLabel_.size().height();
        const int jump = style_.editingAids ? 9 : 1;
        while (needed_.left() < numbersOffset + widestNumber(yTicks_) + labelGap + label)
            needed_.setLeft(needed_.left() + jump);
    }
    if (!xTicks_.empty() && !sharing_.x && !style_.editingAids) {
        const Tick& last = xTicks_.back();
        needed_.setRight(
            std::max(needed_.right(), qCeil(last.number.size().width() / 2 - (1 - last.fraction) * width()) + 1));
    }
    return needed_ != before;
}

QRectF PanelRect::titleRect() const {
    const double height = topMarginFor(title_);
    return {frame_.rect.left(), frame_.rect.top() - height, frame_.rect.width(), height - 1};
}

bool PanelRect::placeWords(TextLayer& layer) const {
    using Look = TextLayer::Look;
    const QRectF& box = frame_.rect;
    const Look look = panel_.titleLook == TitleLook::Text     ? Look::Plain
                      : panel_.titleLook == TitleLook::Button ? Look::Button
                                                              : Look::PressedButton;
    bool all = layer.place(title_, {box.center().x(), box.top() - (style_.editingAids ? 4 : 2)}, {0.5, 1}, look);
    if (!sharing_.x) {
        // A short label is repeated under each column, where it is quicker to find.
        const bool own = xLabel_.size().width() < box.width() / 2;
        const QPointF top((own ? box : spanOf(sharing_.namedAcross)).center().x(),
                          box.bottom() + numbersOffset + numbersHeight_ - 0.5);
        if (own || sharing_.namedAcross.front() == this)
            all = layer.place(xLabel_, top, {0.5, 0}) && all;
    }
    if (!sharing_.y && (labelStandsUpright() || sharing_.namedUp.front() == this)) {
        const QPointF left(outerRect().left(), (labelStandsUpright() ? box : spanOf(sharing_.namedUp)).center().y());
        all = layer.place(yLabel_, left, {0, 0.5}, labelStandsUpright() ? Look::Plain : Look::Upwards) && all;
    }
    return all;
}

void PanelRect::placeNumbers(TextLayer& layer) const {
    const QRectF& box = frame_.rect;
    if (!sharing_.x)
        for (const Tick& tick : xTicks_)
            layer.place(tick.number, {box.left() + tick.fraction * box.width(), box.bottom() + numbersOffset - 1},
                        {0.5, 0}, TextLayer::Look::Number);
    if (!sharing_.y)
        for (const Tick& tick : yTicks_)
            layer.place(tick.number, {box.left() - numbersOffset, box.bottom() - tick.fraction * box.height()},
                        {1, 0.5});
}

double PanelRect::coarsenessAt(QSizeF size) const {
    constexpr double pleasingAspect = 1.1;
    const tex::Label title = titleWithin(size.width());
    size.rheight() -= topMarginFor(title) - topMarginFor(titleWithin(unlimited));
    if (title.size().width() > size.width() + gap() - 4 || size.isEmpty())
        return unlimited;
    if (panel_.equalScales)
        return dataPerPixel(panel_, size);
    return std::max((style_.editingAids ? 1.6 : pleasingAspect) / size.width(), 1 / size.height());
}

} // namespace parasol
