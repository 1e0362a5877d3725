#include "ui/charts/chart_parts.h"

#include "core/numbers/number_text.h"

namespace parasol {

QString numberLabel(double value, int digits) {
    return QString::fromStdString(roundedText(value, digits)).replace(u'-', u'−');
}

QString methodLabel(const Method& method) {
    return QString::fromStdString(method.label);
}

Mark methodMark(const Method& method, const QColor& colour) {
    constexpr std::array<std::pair<Shape, double>, 4> shapes{
        {{Shape::Plus, 5.5}, {Shape::Diamond, 3.4}, {Shape::Square, 3.2}, {Shape::Cross, 5}}};
    const auto [shape, radius] = shapes.at(std::size_t(ruleOf(method)) % shapes.size());
    return {shape, radius, colour, colour};
}

Axis logAxis(const QString& label, const Range& range, double decades) {
    if (range.empty())
        return {label, 1e-6, 1, Scale::Log};
    const double top = std::ceil(std::log10(std::max(range.most, 1e-100)) + 0.05);
    const double bottom = std::clamp(std::floor(std::log10(range.least)), top - decades, top - 2);
    return {label, std::pow(10, bottom), std::pow(10, top), Scale::Log};
}

void paintNotice(FramePainter& inFrame, const QString& text, const PlotStyle& style) {
    inFrame.label(inFrame.frame().rect.center(), Qt::AlignCenter, text, style, style.ink());
}

} // namespace parasol
