#include "ui/charts/picture.h"

#include "core/numbers/number_text.h"

namespace parasol {

Chart paneChart(const SharedPicture& picture) {
    switch (picture->view.pane) {
    case Pane::Parasites: return parasitesChart(picture);
    case Pane::TimeSeries: return timeSeriesChart(picture);
    case Pane::Energy: return energyChart(picture);
    case Pane::Convergence: return convergenceChart(picture);
    case Pane::Map: return mapChart(picture);
    case Pane::None:
    case Pane::Derivation: break;
    }
    return {{picture->style}};
}

QString numberLabel(double value, int digits) {
    return QString::fromStdString(roundedText(value, digits)).replace(u'-', u'−');
}

QString ruleLabel(Rule rule) {
    return QString::fromUtf8(nameOf(rule));
}

Mark ruleMark(Rule rule, const QColor& colour) {
    return rule == Rule::Midpoint ? Mark{Shape::Plus, 5.5, colour, colour} : Mark{Shape::Diamond, 3.4, colour, colour};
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
