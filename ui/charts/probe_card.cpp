#include "ui/charts/probe_card.h"

#include "ui/view/words.h"

#include <QPainter>
#include <QPainterPath>
#include <numeric>

namespace parasol {
namespace {

constexpr double padding = 6;
constexpr double portraitSide = 72;

QString entryText(double value) {
    const QStringList parts = numberLabel(value, std::abs(value) >= 10 ? 3 : 2).replace(u'−', u'-').split(u'e');
    return parts.size() == 1 ? parts.front()
                             : QString("%1{\\cdot}10^{%2}").arg(parts.front()).arg(parts.back().toInt());
}

/// Of more than four variables, the block of the plotted two.
QString matrixText(const Probe& probe, std::pair<std::size_t, std::size_t> plotted, const QString& blockName) {
    const std::size_t size = probe.eigenvalues.size();
    std::vector<std::size_t> shown{plotted.first, plotted.second};
    if (size <= 4) {
        shown.resize(size);
        std::iota(shown.begin(), shown.end(), 0);
    }
    QStringList rows;
    for (const std::size_t row : shown) {
        QStringList entries;
        for (const std::size_t column : shown) {
            // The diagonal has the units of the eigenvalues, so there rounding can be told from a value.
            const double value = probe.matrix[row * size + column];
            const double leading =
                std::abs(std::ranges::max(probe.eigenvalues, {}, [](auto each) { return std::abs(each); }));
            entries << entryText(row == column && std::abs(value) < 1e-13 * leading ? 0 : value);
        }
        rows << entries.join(" & ");
    }
    return QString(R"($P%1 = \begin{pmatrix}%2\end{pmatrix}$)")
        .arg(size <= 4 ? "" : "_{" + blockName + "}", rows.join(R"( \\ )"));
}

} // namespace

ProbeCard::ProbeCard(const ChartInput& input, std::size_t method, const Frame& frame)
    : style_(input.style), probePixel_(frame.toPixel(*input.view.additions.probe)), sentence_(whyNoProbe(input.scene)) {
    const Method own = methodsOf(input.scene).at(method);
    const QPointF at = *input.view.additions.probe - input.results.origin;
    const QString place = QString("(%1, %2)").arg(numberLabel(at.x(), 3), numberLabel(at.y(), 3));
    const QString number = QString::number(input.view.selected + 1);
    heading_ =
        hasBodies(input.scene) ? QString("With %1 %2 at %3").arg(pointNoun(input.scene), number, place) : "At " + place;
    if (hasAction(own))
        heading_ += R"(: ${\dot y = P y}$)";
    const Probes* probes = input.results.of(probeStudy).get();
    if (!hasAction(own))
        sentence_ = sentenceOf(whyItLacks(own, "matrix P"));
    else if (probes && method < probes->size() && probes->at(method))
        probe_ = &*probes->at(method);
    if (probe_)
        sentence_ = sentenceOf(probe_->sentence);
    const auto plotted = plottedVariables(input.scene, input.view, input.view.selected);
    const bool drawable =
        probe_ && !probe_->portrait.empty() && std::max(plotted.first, plotted.second) < probe_->eigenvalues.size();
    const QString block = hasBodies(input.scene) ? number + "," + number : R"(\mathrm{plane})";
    const QString matrix = drawable ? matrixText(*probe_, plotted, block) : QString();
    constexpr double usualWidth = 230;
    if (!(drawable && (layOut(frame, matrix, usualWidth) || layOut(frame, matrix, 0))))
        layOut(frame, {}, usualWidth);
}

bool ProbeCard::layOut(const Frame& frame, const QString& matrix, double wishedWidth) {
    const QRectF room = frame.rect.adjusted(4, 4, -4, -4);
    const QFont font = style_.smallFont();
    const tex::Label formula(matrix, font);
    const double pictures = matrix.isEmpty() ? 0 : formula.size().width() + padding + portraitSide;
    const double width = std::max(pictures, std::min(wishedWidth, room.width() - 2 * padding));
    const tex::Label heading(heading_, font, width - 14);
    const bool ofOneMode = !matrix.isEmpty() && probe_->eigenvalues.size() > 2;
    const tex::Label sentence(sentence_ + (ofOneMode ? " The portrait is of that mode." : ""), font, width);
    linkWords_ = style_.editingAids && probe_ ? tex::Label("P as a formula ›", font) : tex::Label();
    const double middle = matrix.isEmpty() ? 0 : std::max(portraitSide, formula.size().height()) + 4;
    const QSizeF size(width + 2 * padding, heading.size().height() + middle + sentence.size().height() +
                                               linkWords_.size().height() + 2 * padding);
    if (size.width() > room.width() || size.height() > room.height())
        return false;
    const QRectF corner({probePixel_.x() > room.center().x() ? room.left() : room.right() - size.width(),
                         probePixel_.y() > room.center().y() ? room.top() : room.bottom() - size.height()},
                        size);
    if (!matrix.isEmpty() && corner.contains(probePixel_))
        return false;
    rect_ = corner;
    QPointF next = rect_.topLeft() + QPointF(padding, padding);
    words_ = {{next, heading}};
    next.ry() += heading.size().height();
    if (!matrix.isEmpty()) {
        words_.emplace_back(next + QPointF(0, (middle - formula.size().height()) / 2), formula);
        portrait_ = {next + QPointF(width - portraitSide, (middle - portraitSide) / 2),
                     QSizeF(portraitSide, portraitSide)};
    }
    next.ry() += middle;
    words_.emplace_back(next, sentence);
    link_ = {next + QPointF(0, sentence.size().height()), linkWords_.size()};
    if (style_.editingAids)
        closer_ = {rect_.right() - 19, rect_.top() + 1, 18, 18};
    return true;
}

void ProbeCard::paintPortrait(FramePainter& inFrame) const {
    const Line line{style_.segmentColour(), 1};
    static const Axis side{{}, -1, 1};
    const Frame square{portrait_, side, side, inFrame.frame().weights};
    QPainterPath ground;
    ground.addRect(portrait_);
    inFrame.fill(ground, style_.faded(style_.ink(), 0.05));
    for (const Polyline& curve : probe_->portrait) {
        const auto pixelAt = [&](std::size_t i) { return square.toPixel({curve[i][0], curve[i][1]}); };
        Stroke stroke;
        Pen pen(inFrame, line, stroke);
        for (std::size_t i = 0; i < curve.size(); ++i)
            pen.lineTo(pixelAt(i));
        pen.lift();
        if (curve.size() < 4)
            continue;
        const std::size_t tip = curve.size() * 3 / 4;
        QTransform place = QTransform::fromTranslate(pixelAt(tip).x(), pixelAt(tip).y());
        place.rotate(-QLineF(pixelAt(tip - 1), pixelAt(tip)).angle());
        QPainterPath head;
        head.addPolygon(place.map(QPolygonF{{{2.5, 0}, {-3, 2.4}, {-3, -2.4}, {2.5, 0}}}));
        inFrame.fill(head, line.colour);
    }
}

void ProbeCard::paint(FramePainter& inFrame) const {
    const Line hair{style_.ink(), 1.3};
    paintRing(inFrame, probePixel_, 7.5, 4, style_.paper());
    paintRing(inFrame, probePixel_, 6.3, 1.5, style_.ink());
    for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)})
        drawLine(inFrame, hair, probePixel_ + 6 * arm, probePixel_ + 13 * arm);
    if (rect_.isEmpty())
        return;
    QPainter& painter = inFrame.painter();
    QColor paper = style_.paper();
    paper.setAlphaF(0.95F);
    painter.setPen(QPen(style_.faded(style_.ink(), 0.45), 1));
    painter.setBrush(paper);
    painter.drawRoundedRect(rect_, 4, 4);
    for (const auto& [place, label] : words_)
        label.paint(painter, place, &label == &words_.front().second ? style_.faded(style_.ink(), 0.7) : style_.ink(),
                    Qt::AlignLeft);
    linkWords_.paint(painter, link_.topLeft(), style_.colour(0));
    if (!portrait_.isEmpty())
        paintPortrait(inFrame);
    if (const QColor colour = style_.faded(style_.ink(), 0.8); !closer_.isEmpty())
        inFrame.mark(closer_.center(), {Shape::Cross, 5.5, colour, colour});
}

} // namespace parasol
