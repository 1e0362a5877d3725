#include "ui/charts/author_choices.h"

#include "ui/charts/legend_names.h"

#include <QFontDatabase>
#include <QGuiApplication>

namespace parasol {
namespace {

void applyToAxis(Axis& axis, const View& view, const std::string& plot, std::size_t which) {
    const std::optional<Interval> range = valueFor(view.ranges, plot, which);
    const Scale scale = valueFor(view.additions.scales, plot, which).value_or(axis.scale);
    if (range) {
        // A map has taken the range already, as far as it has values there.
        if (plot != "map")
            std::tie(axis.from, axis.to) = Interval(range->first + axis.origin, range->second + axis.origin);
        axis.isFixed = true;
    } else if (scale == Scale::Linear && axis.scale == Scale::Log) {
        axis.from = 0;
        axis.to = axis.largest ? 1.08 * *axis.largest : axis.to;
    } else if (scale == Scale::Log && axis.from <= 0 && axis.to > 0) {
        axis.from = axis.to / 1000;
    }
    axis.scale = axis.from > 0 && axis.origin == 0 ? scale : Scale::Linear;
    if (const std::optional<QString> label = valueFor(view.additions.labels, plot, which))
        axis.typeset = label;
}

void dropOptionalPanels(Chart& chart) {
    Scenery& scenery = chart.scenery;
    std::erase_if(scenery.panels, [](const Panel& panel) { return panel.isOptional; });
    std::erase_if(scenery.legend, [](const LegendEntry& entry) { return entry.ofOptionalPanel; });
    std::erase_if(chart.traces, [&](const Trace& trace) { return trace.panel >= scenery.panels.size(); });
}

void applyToLegend(Scenery& scenery, const Additions& own, const std::string& plot) {
    // In the window a pane is too low for a legend anywhere but beside it.
    if (!scenery.style.editingAids || plot == planePlot)
        scenery.legendPlace = own.legend.value_or(LegendPlace::Below);
    for (LegendEntry& entry : std::exchange(scenery.legend, {})) {
        const std::optional<QString> words = chosenWords(own, entry);
        if (words)
            entry.typeset = words;
        (words && words->isEmpty() ? scenery.hiddenEntries : scenery.legend).push_back(std::move(entry));
    }
}

QString familyNamed(const QString& name) {
    const QString wanted = name.compare("serif", Qt::CaseInsensitive) == 0  ? PlotStyle::serifFamily
                           : name.compare("sans", Qt::CaseInsensitive) == 0 ? QGuiApplication::font().family()
                                                                            : name;
    if (wanted == QGuiApplication::font().family() || wanted == QLatin1String(PlotStyle::serifFamily))
        return QFontDatabase::hasFamily(wanted) || wanted != QLatin1String(PlotStyle::serifFamily) ? wanted : QString();
    for (const QString& family : QFontDatabase::families())
        if (family.compare(wanted, Qt::CaseInsensitive) == 0)
            return family;
    return {};
}

} // namespace

void applyChoices(Chart& chart, const ChartInput& input, const std::string& plot) {
    const Additions& own = input.view.additions;
    Scenery& scenery = chart.scenery;
    if (own.optionalPanels == false)
        dropOptionalPanels(chart);
    char letter = char('a' + input.firstLetter);
    for (Panel& panel : scenery.panels) {
        if (!panel.isOptional) {
            applyToAxis(panel.x, input.view, plot, 0);
            applyToAxis(panel.y, input.view, plot, 1);
        }
        panel.equalScales = panel.equalScales && panel.x.scale == Scale::Linear && panel.y.scale == Scale::Linear;
        if (own.letters)
            panel.title = QString("(%1) %2").arg(letter++).arg(panel.title).trimmed();
        if (!scenery.style.editingAids)
            panel.remark.clear();
    }
    applyToLegend(scenery, own, plot);
    scenery.style.weights.marks *= own.markerSize;
    if (const QString family = chosenFamily(own); !family.isEmpty())
        scenery.style.family = family;
}

QString chosenFamily(const Additions& additions) {
    return additions.font.isEmpty() ? QString() : familyNamed(additions.font);
}

QString whyNoFont(const QString& name) {
    if (!familyNamed(name).isEmpty())
        return {};
    if (name.compare("serif", Qt::CaseInsensitive) == 0)
        return "the serif font is Latin Modern, which is not installed; on Debian it is in fonts-lmodern";
    return QString("no font \"%1\" is installed; choose serif, sans, or a family such as \"%2\"")
        .arg(name, QGuiApplication::font().family());
}

} // namespace parasol
