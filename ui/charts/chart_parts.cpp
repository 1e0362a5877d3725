#include "ui/charts/chart_parts.h"

#include "core/numbers/number_text.h"
#include "ui/view/words.h"

#include <QPainterPath>

namespace parasol {

QString numberLabel(double value, int digits) {
    return QString::fromStdString(roundedText(value, digits)).replace(u'-', u'−');
}

bool anyMethodOffers(const Scene& scene, Capability capability) {
    return std::ranges::any_of(methodsOf(scene),
                               [capability](const Method& method) { return offers(method, capability); });
}

Mark methodMark(std::size_t method, const QColor& colour) {
    constexpr std::array<std::pair<Shape, double>, 4> shapes{
        {{Shape::Plus, 5.5}, {Shape::Diamond, 3.4}, {Shape::Square, 3.2}, {Shape::Cross, 5}}};
    const auto [shape, radius] = shapes.at(method % shapes.size());
    return {shape, radius, colour, colour};
}

Axis logAxis(const QString& label, const Range& range, double decades) {
    if (range.empty())
        return {label, 1e-6, 1, Scale::Log};
    const double top = std::ceil(std::log10(std::max(range.most, 1e-100)) + 0.05);
    const double bottom = std::clamp(std::floor(std::log10(range.least)), top - decades, top - 2);
    return {.label = label,
            .from = std::pow(10, bottom),
            .to = std::pow(10, top),
            .scale = Scale::Log,
            .largest = std::max(range.most, 1e-100)};
}

void addMarkedLine(Chart& chart, std::size_t panel, const std::vector<QPointF>& points, const Line& line,
                   std::function<Mark(std::size_t)> markAt) {
    const auto pointAt = [points](std::size_t i) { return points[i]; };
    for (Trace trace :
         {joinedTrace(0, points.size(), pointAt, line), markTrace(0, points.size(), pointAt, std::move(markAt))}) {
        trace.panel = panel;
        trace.group = int(chart.traces.size());
        chart.traces.push_back(std::move(trace));
    }
}

void addNotice(Scenery& scenery, const std::string& message, std::size_t panel) {
    QString& remark = scenery.panels.at(panel).remark;
    remark += (remark.isEmpty() ? "" : "\n") + sentenceOf(message);
    scenery.notices << QString::fromStdString(message);
}

void paintRing(FramePainter& inFrame, QPointF centre, double radius, double width, const QColor& colour) {
    QPainterPath ring;
    for (const double own : {radius, radius - width})
        ring.addEllipse(centre, own, own);
    inFrame.fill(ring, colour);
}

void paintNotice(FramePainter& inFrame, const QString& text, const PlotStyle& style) {
    inFrame.label(inFrame.frame().rect.center(), Qt::AlignCenter, text, style, style.ink());
}

} // namespace parasol
