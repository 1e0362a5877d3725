#include "ui/charts/anchor_marks.h"

#include <QPainterPath>

namespace parasol {
namespace {

constexpr Qt::Alignment upAndRight = Qt::AlignRight | Qt::AlignTop;

double pixelOfStep(const ChartInput& input, std::size_t method, const Frame& frame, std::size_t step) {
    return frame.toPixel({double(step) * stepOf(input.scene, methodsOf(input.scene).at(method)), 1}).x();
}

/// The window has a line of its own for the reason, and a figure has its caption.
QString wordsOn(const Breakdown& breakdown, const PlotStyle& style) {
    if (!style.editingAids)
        return {};
    return breakdown.cause == Breakdown::Cause::Floor ? "floor"
           : breakdown.betterAnchor                   ? "they part: fit"
                                                      : "they part";
}

} // namespace

const Breakdown* breakdownIn(const ChartInput& input, std::size_t method) {
    const Breakdowns* breakdowns = input.results.of(breakdownsStudy).get();
    if (!breakdowns || breakdowns->simulation.get() != input.results.simulation() ||
        breakdowns->orbit != selectedOrbit(input.scene, input.view))
        return nullptr;
    const std::optional<Breakdown>& breakdown =
        breakdowns->ofRuns.at(counterpartIn(breakdowns->simulation->scene, input.scene, method));
    return breakdown && (input.style.editingAids || breakdown->cause != Breakdown::Cause::Floor) ? &*breakdown
                                                                                                 : nullptr;
}

Line breakdownLine(const PlotStyle& style) {
    return {style.segmentColour(), 1.8, Dash::Dotted};
}

QRectF anchorHandle(const ChartInput& input, std::size_t method, const Frame& frame) {
    const double x = pixelOfStep(input, method, frame, input.scene.anchor);
    if (!input.style.editingAids || !hasAction(methodsOf(input.scene).at(method)) || pointCount(input.scene) == 0 ||
        x < frame.rect.left() - 1 || x > frame.rect.right())
        return {};
    return plateOfLabel(frame, {x, frame.rect.top()}, Qt::AlignRight | Qt::AlignBottom, "anchor", input.style);
}

QRectF breakdownPlate(const ChartInput& input, std::size_t method, const Frame& frame) {
    const Breakdown* breakdown = breakdownIn(input, method);
    const QString words = breakdown ? wordsOn(*breakdown, input.style) : QString();
    if (words.isEmpty())
        return {};
    return plateOfLabel(frame, {pixelOfStep(input, method, frame, breakdown->step), frame.rect.bottom()}, upAndRight,
                        words, input.style);
}

void paintBreakdown(FramePainter& inFrame, const ChartInput& input, std::size_t method) {
    const Frame& frame = inFrame.frame();
    const PlotStyle& style = input.style;
    if (const Breakdown* breakdown = breakdownIn(input, method)) {
        const double x = pixelOfStep(input, method, frame, breakdown->step);
        const bool harmless = breakdown->cause == Breakdown::Cause::Floor;
        const QColor colour = harmless ? style.faded(style.ink(), 0.7) : style.segmentColour();
        drawLine(inFrame, {colour, breakdownLine(style).width, Dash::Dotted}, {x, frame.rect.top()},
                 {x, frame.rect.bottom()});
        if (const QString words = wordsOn(*breakdown, style); !words.isEmpty())
            inFrame.label({x, frame.rect.bottom()}, upAndRight, words, style, mixed(colour, style.ink(), 0.35));
    }
}

void paintAnchor(FramePainter& inFrame, const ChartInput& input, std::size_t method) {
    const Frame& frame = inFrame.frame();
    const PlotStyle& style = input.style;
    if (const QRectF handle = anchorHandle(input, method, frame); !handle.isEmpty()) {
        const double x = std::max(pixelOfStep(input, method, frame, input.scene.anchor), frame.rect.left() + 1.5);
        const Line pole{style.faded(style.ink(), 0.55), 1.2};
        drawLine(inFrame, pole, {x, handle.top()}, {x, frame.rect.bottom()});
        QPainterPath flag;
        flag.addRoundedRect(handle.adjusted(-1, -1, 1, 1), 4, 4);
        inFrame.fill(flag, pole.colour);
        inFrame.label(handle.topLeft(), Qt::AlignRight | Qt::AlignBottom, "anchor", style, style.ink());
    }
}

} // namespace parasol
