#include "ui/rendering/panel_rect.h"

#include "ui/rendering/axes.h"
#include "ui/rendering/backdrop_layerables.h"

namespace parasol {
namespace {

constexpr int numbersHeight = 22;
constexpr int usualNumbersWidth = 30;
constexpr int gapOnTheRight = 14;

/// Until it has been drawn, a stock axis measures the numbers of a log scale with a factor, as in 1·10⁻⁵.
class MeasuredAxis : public QCPAxis {
public:
    using QCPAxis::QCPAxis;

protected:
    int calculateMargin() override {
        mAxisPainter->abbreviateDecimalPowers = scaleType() == stLogarithmic;
        return QCPAxis::calculateMargin();
    }
};

/// QCustomPlot turns every label of a vertical axis, but a letter or two reads better upright.
bool standsUpright(const QString& label) {
    return label.size() <= 2;
}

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

Frame frameOf(const Panel& panel, const QRectF& rect) {
    Frame frame{rect, panel.x, panel.y};
    if (panel.equalScales) {
        const double scale = dataPerPixel(panel, rect.size());
        widenAboutCentre(frame.x, scale * rect.width());
        widenAboutCentre(frame.y, scale * rect.height());
    }
    return frame;
}

} // namespace

PanelRect::PanelRect(QCustomPlot& plot, const Panel& panel, const Scenery& scenery)
    : QCPAxisRect(&plot, false), panel_(panel), style_(scenery.style), leftMargin_(labelRoom + usualNumbersWidth),
      title_(plot, scenery.style, panel.titleLook), uprightLabel_(&plot) {
    for (const auto side : {QCPAxis::atLeft, QCPAxis::atRight, QCPAxis::atTop, QCPAxis::atBottom})
        addAxis(side, new MeasuredAxis(this, side));
    setMinimumSize(smallestAxes);
    shareAxes(nullptr, nullptr);
    styleAsBox(*this, style_);
    for (QCPAxis* each : axes(QCPAxis::atLeft | QCPAxis::atBottom))
        each->grid()->setVisible(panel.grid);
    if (standsUpright(panel.y.label))
        axis(QCPAxis::atLeft)->setPadding(labelRoom);
    if (panel.raster)
        backdrop_.push_back(
            std::make_unique<RasterLayerable>(plot, frame_, *panel.raster, scenery.colourBars.front().colours));
    for (const Contours& contours : panel.contours)
        backdrop_.push_back(std::make_unique<ContoursLayerable>(plot, frame_, contours));
}

void PanelRect::shareAxes(const PanelRect* below, const PanelRect* toTheLeft) {
    namesX_ = !below || below->panel_.x != panel_.x;
    namesY_ = !toTheLeft || toTheLeft->panel_.y != panel_.y;
    setMinimumMargins({0, titleHeight, gapOnTheRight, namesX_ ? numbersHeight + labelRoom : tickRoom});
}

int PanelRect::calculateAutoMargin(QCP::MarginSide side) {
    if ((side == QCP::msLeft && !namesY_) || (side == QCP::msBottom && !namesX_))
        return tickRoom;
    if (side != QCP::msLeft)
        return QCPAxisRect::calculateAutoMargin(side);
    QCPAxis& y = *axis(QCPAxis::atLeft);
    y.setLabelPadding(0);
    const int needed = QCPAxisRect::calculateAutoMargin(side);
    // This margin grows in jumps, so that the axes keep their place through ordinary panning. It never shrinks, so that
    // it cannot swing between two sets of ticks.
    constexpr int jump = 9;
    while (leftMargin_ < needed)
        leftMargin_ += jump;
    y.setLabelPadding(leftMargin_ - needed);
    return leftMargin_;
}

bool PanelRect::fit() {
    if (frame_.rect == onPage(rect()))
        return false;
    frame_ = frameOf(panel_, onPage(rect()));
    fitTicks(*axis(QCPAxis::atBottom), frame_.x);
    fitTicks(*axis(QCPAxis::atLeft), frame_.y);

    axis(QCPAxis::atBottom)->setTickLabels(namesX_);
    axis(QCPAxis::atLeft)->setTickLabels(namesY_);

    constexpr int overhang = 8;
    const int textWidth = width() + 2 * overhang;
    title_.place(panel_.title, {left() - overhang, top() - titleHeight - 1, textWidth, titleHeight});
    if (namesX_)
        fitLabel(*axis(QCPAxis::atBottom), panel_.x.label, textWidth, style_);
    if (namesY_)
        nameVerticalAxis();
    return true;
}

void PanelRect::nameVerticalAxis() {
    if (!standsUpright(panel_.y.label))
        return fitLabel(*axis(QCPAxis::atLeft), panel_.y.label, height() + 2 * titleHeight, style_);
    constexpr int overhang = 12;
    uprightLabel_.setText(panel_.y.label);
    uprightLabel_.setFont(style_.font());
    uprightLabel_.setTextColor(style_.ink());
    uprightLabel_.setTextFlags(Qt::AlignCenter | Qt::TextDontClip);
    uprightLabel_.setOuterRect({outerRect().left() - overhang, top() - 1, labelRoom + 2 * overhang, height()});
}

double PanelRect::coarsenessAt(QSizeF size) const {
    constexpr double pleasingAspect = 1.6;
    return panel_.equalScales ? dataPerPixel(panel_, size) : std::max(pleasingAspect / size.width(), 1 / size.height());
}

} // namespace parasol
