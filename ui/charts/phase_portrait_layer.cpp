#include "ui/charts/phase_portrait_layer.h"

namespace parasol {
namespace {

Mark markOf(EquilibriumKind kind, const PlotStyle& style) {
    switch (kind) {
    case EquilibriumKind::Centre: return {Shape::Diamond, 4.6, style.ink(), style.ink()};
    case EquilibriumKind::Saddle: return {Shape::Cross, 8.5, style.ink(), style.ink()};
    case EquilibriumKind::Degenerate: break;
    }
    return {Shape::Square, 3.8, style.ink(), style.paper()};
}

std::span<const Equilibrium> shownEquilibria(const ChartInput& input) {
    if (!input.results.of(phasePortraitStudy) || !input.view.shows(Layer::Equilibria))
        return {};
    return input.results.of(phasePortraitStudy)->equilibria.points;
}

void addEquilibriumNotices(Scenery& scenery, const View& view, const Equilibria& found) {
    // In the window the legend keeps its entries, so that panning does not move the axes.
    const auto isListed = [&, &panel = scenery.panels.front()](const Equilibrium& each) {
        return scenery.style.editingAids || panel.equalScales ||
               (Range{panel.x.from, panel.x.to}.holds(each.at[0]) && Range{panel.y.from, panel.y.to}.holds(each.at[1]));
    };
    if (view.shows(Layer::Equilibria))
        for (const EquilibriumKind kind :
             {EquilibriumKind::Centre, EquilibriumKind::Saddle, EquilibriumKind::Degenerate})
            if (std::ranges::any_of(found.points,
                                    [&](const Equilibrium& each) { return each.kind == kind && isListed(each); }))
                scenery.legend.push_back({QString::fromUtf8(nameOf(kind)), {}, markOf(kind, scenery.style)});
    if (found.points.empty())
        addNotice(scenery, "no equilibrium was found in or near this range");
    else if (view.shows(Layer::Separatrices) &&
             std::ranges::count(found.points, EquilibriumKind::Saddle, &Equilibrium::kind) == 0)
        addNotice(scenery, "there is no saddle near here, and so no separatrix");
    if (found.formCurve)
        addNotice(scenery, "the equilibria are not isolated: these are samples");
    else if (found.mayLackSome)
        addNotice(scenery, "some equilibria may be missing: zoom in");
}

} // namespace

void addPhasePortrait(Scenery& scenery, const ChartInput& input) {
    const View& view = input.view;
    const PlotStyle& style = scenery.style;
    const bool searches = view.shows(Layer::Equilibria) || view.shows(Layer::Separatrices);
    if (hasBodies(input.scene)) {
        if (searches || view.shows(Layer::Directions))
            addNotice(scenery,
                      "this is no phase plane, so it has no equilibria and no direction field: try Streamlines");
        return;
    }
    const std::string lack = searches ? whyNoEquilibria(input.scene.system) : "";
    if (!lack.empty())
        addNotice(scenery, lack);
    const std::shared_ptr<const PhasePortrait>& portrait = input.results.of(phasePortraitStudy);
    const auto add = [&](const QString& name, Polylines PhasePortrait::*curves, const Line& line) {
        if (style.editingAids || (portrait && !((*portrait).*curves).empty()))
            scenery.legend.push_back({name, line});
        for (Panel& panel : scenery.panels)
            if (portrait)
                panel.contours.push_back({{portrait, &((*portrait).*curves)}, line});
    };
    if (view.shows(Layer::Directions))
        add("direction field", &PhasePortrait::arrows, {style.faded(style.ink(), 0.42), 0.9});
    if (view.shows(Layer::Separatrices) && lack.empty())
        add("separatrix", &PhasePortrait::separatrices,
            {style.greyscale ? style.faded(style.ink(), 0.5) : style.colour(6), 1.4});
    if (portrait && view.shows(Layer::Directions) && portrait->arrows.empty())
        addNotice(scenery, "no arrows: with the other variables as they start, these two do not move");
    if (portrait && searches && lack.empty())
        addEquilibriumNotices(scenery, view, portrait->equilibria);
    if (portrait && portrait->mayLackSeparatrices && view.shows(Layer::Separatrices))
        addNotice(scenery, "some separatrices are left out: zoom in");
}

void paintEquilibria(FramePainter& inFrame, const ChartInput& input) {
    for (const Equilibrium& each : shownEquilibria(input))
        inFrame.mark(inFrame.frame().toPixel({each.at[0], each.at[1]}), markOf(each.kind, input.style));
}

std::optional<Equilibrium> equilibriumAt(const ChartInput& input, const Frame& frame, QPointF pixel) {
    for (const Equilibrium& each : shownEquilibria(input))
        if (QLineF(frame.toPixel({each.at[0], each.at[1]}), pixel).length() < 8)
            return each;
    return std::nullopt;
}

} // namespace parasol
