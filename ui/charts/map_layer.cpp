#include "ui/charts/map_layer.h"

#include "ui/charts/method_labels.h"
#include "ui/studies/missing_map.h"
#include "ui/view/words.h"

namespace parasol {
namespace {

QColor failedColour(const PlotStyle& style) {
    return style.greyscale ? style.faded(style.ink(), 0.9) : QColor(0x7fc4c9U);
}

QList<QRgb> coloursFor(MapKind kind, const PlotStyle& style) {
    // Samples of the colour map "magma" by Nathaniel Smith and Stéfan van der Walt, which is in the public domain.
    constexpr std::array<QRgb, 9> magma{0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a,
                                        0xe55064, 0xfb8761, 0xfec287, 0xfcfdbf};
    QList<QRgb> colours;
    for (int level = 0; level < ColourBar::levels; ++level) {
        const double fraction = level / (ColourBar::levels - 1.0);
        // Calm is nearest to the paper in every map.
        const double towardsLight = style.theme == Theme::Light ? 1 - 0.88 * fraction : fraction;
        if (kind == MapKind::Local)
            colours << (level == 0 ? 0 : style.faded(style.growthColour(), 0.1 + 0.36 * fraction).rgb());
        else
            colours
                << (style.greyscale ? style.faded(style.ink(), 0.6 * fraction) : alongRamp(magma, towardsLight)).rgb();
    }
    return colours << failedColour(style).rgb();
}

} // namespace

QColor alongRamp(std::span<const QRgb> stops, double fraction) {
    const double place = std::clamp(fraction, 0.0, 1.0) * double(stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    return mixed(QColor(stops[below]), QColor(stops[below + 1]), place - double(below));
}

void addMap(Scenery& scenery, const Scene& scene, const MapImage* map, MapKind kind, const std::string& x,
            const std::string& y) {
    const PlotStyle& style = scenery.style;
    if (map && (map->job.kind != kind || map->job.x != x || map->job.y != y))
        map = nullptr;
    const std::vector<Method> methods = methodsOf(scene);
    const auto whyNone = [&](const Method& method) { return whyNoMapOver(scene.system, method, kind, x, y); };
    if (std::ranges::any_of(methods, &std::string::empty, whyNone))
        scenery.colourBars.push_back({map ? map->scale : Axis{mapNames().at(int(kind))}, coloursFor(kind, style)});
    const Line border{style.faded(style.growthColour(), 0.9), 1.2};
    bool bordered = false;
    for (std::size_t i = 0; i < methods.size(); ++i) {
        Panel& panel = scenery.panels.at(i);
        const bool hasParasites = offers(methods[i], Capability::SecondPoint);
        if (const std::string why = whyNone(methods[i]); !why.empty()) {
            if (hasParasites)
                remarkOnLack(panel, methods[i], kind == MapKind::Local ? "local rate" : "predicted growth");
            else
                panel.explanation = sentenceOf(why);
            scenery.notices << QString::fromStdString(why);
        } else if (map) {
            const MapImage::OfMethod& own = map->inPanel(scene, i);
            panel.raster = own.raster;
            panel.remark = own.remark;
            if (!hasParasites)
                panel.explanation =
                    "A one-step method has no parasites. Its map shows the eighth difference of the steps, by which "
                    "they are measured. That is large only where the step is too long for the orbit.";
            if (own.border)
                panel.contours.push_back({own.border, border});
            bordered = bordered || (own.border && (style.editingAids || !own.border->empty()));
        }
    }
    if (bordered)
        scenery.legend.push_back({"edge of growth", border});
    if (map && map->anyFailed)
        scenery.legend.push_back({"failed", {}, Mark{Shape::Square, 6, failedColour(style), failedColour(style)}});
}

} // namespace parasol
