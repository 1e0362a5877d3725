#pragma once

// How a scene is shown, and how that is saved with it.

#include "core/maps/stability_map.h"
#include "core/plane/backdrop.h"
#include "ui/view/additions.h"

#include <QString>
#include <QStringList>

#include <optional>
#include <set>

namespace parasol {

enum class Layer {
    Exact,
    Modified,
    Bullets,
    Segments,
    Prediction,  ///< The points x + (−1)ʲy of the full system.
    Envelope,    ///< The curves x ± y.
    Levels,      ///< Level curves of H.
    Streamlines, ///< Of a flow that bodies induce.
    RateColours, ///< The bullets coloured by the local rate.
    Ellipse,     ///< The image of a small circle of parasites.
    Equilibria,
    Separatrices,
    Directions, ///< Of the exact field.
};

/// What is shown under the plane, by its name in a scene file. The list of panes says what a name means.
struct PaneName {
    std::string text = "notes";
    bool operator==(const PaneName&) const = default;
};

/// The map with free axes. An empty name leaves the choice of that axis to the program.
struct MapPaneView {
    MapKind kind = MapKind::Measured;
    std::string x;
    std::string y = "h";
    std::optional<Region> region;
    bool operator==(const MapPaneView&) const = default;
};

/// For each orbit or vortex, its colour's place in the palette. Empty: each has the colour of its own index.
using Colours = std::vector<std::size_t>;

inline std::size_t colourOf(const Colours& colours, std::size_t point) {
    return point < colours.size() ? colours[point] : point;
}

/// Cuts or extends the colours to so many points. A new point gets the first colour that is free.
Colours coloursFor(Colours colours, std::size_t points);

/// A scene's appearance: its `view` key, as a typed value.
struct View {
    std::set<Layer> layers{Layer::Exact, Layer::Modified, Layer::Bullets, Layer::Segments, Layer::Levels};
    std::optional<Region> region; ///< Empty: fit to the orbits.
    std::size_t xVariable = 0;    ///< The plotted pair. For vortices, every position is plotted.
    std::size_t yVariable = 1;
    double magnification = 1; ///< The factor on the length of the segments, 1 to 1000.
    bool wrapAngle = false;   ///< Wraps every angle, in every plot.
    bool snap = false;
    bool mirror = false;
    std::size_t selected = 0; ///< The chosen orbit, or for vortices the chosen vortex.
    std::optional<MapKind> map;
    std::optional<Scene> pinned; ///< An earlier state of the scene, kept for comparison.

    PaneName pane{};
    std::size_t seriesVariable = 0;
    std::optional<Interval> timeRange; ///< Of the plots against time; empty shows the whole run.
    MapPaneView mapPane;

    std::optional<double> time; ///< Paused here; empty plays from the start, and exports the whole run.
    double speed = 1;
    bool loop = true;
    std::size_t trail = 0; ///< In steps; 0 shows all.
    Colours colours{};

    ByAxis<std::optional<Interval>> ranges{}; ///< Typed ranges win over those above until the plot is moved.
    Additions additions{};
    std::set<std::size_t> alsoSelected{}; ///< Points that move and go together with the selected one.

    bool shows(Layer layer) const { return layers.contains(layer); }
    bool operator==(const View&) const = default;
};

/// Reads Scene::view. Appearance never stops a scene from opening: what is wrong keeps its default, with a warning.
View readView(const std::string& json, QStringList* warnings = nullptr);

/// The view as JSON, keeping whatever keys of `previous` this version does not know.
std::string writeView(const View& view, const std::string& previous);

/// The view with every index in range for this scene, and nothing that does not apply to its system.
View fittedTo(View view, const Scene& scene);

/// The names in a scene file, by the value of the enumerator.
QStringList mapNames();
QStringList layerNames();

/// Whether axes can show the range: it is finite, and wide enough for its ticks to differ.
bool isDrawable(double from, double to);

} // namespace parasol
