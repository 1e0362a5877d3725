#pragma once

// What a view needs computed, as plain values that can be compared. The window and export both go by these, and an
// empty answer means that the view does not show the thing.

#include "ui/results/results.h"

namespace parasol {

/// What a plot's axes show, and how many device pixels they enclose.
struct Viewport {
    Region region;
    QSize pixels;
    bool operator==(const Viewport&) const = default;
};

/// Eigenvalues cost the cube of the size, so the local rate along an orbit is left out beyond this many variables.
constexpr std::size_t mostVariablesForRates = 128;

/// What a pane needs beside the discrete solution.
struct PaneNeeds {
    bool curves = false; ///< The exact and the modified one.
    bool full = false;
    bool parasite = false;
    bool energy = false;
    bool localRate = false;
    bool spectra = false;
    bool convergence = false;
    bool cost = false;
    bool map = false;
    bool breakdowns = false;
    bool section = false;
};

SimulationParts partsFor(const Scene& scene, const View& view, const PaneNeeds& pane);
struct GhostJob {
    Scene scene;
    SimulationParts parts;
    bool operator==(const GhostJob&) const = default;
    PinnedSimulation compute(const Control& control) const;
};

struct LevelsJob {
    SystemDefinition system;
    State state;
    std::size_t x;
    std::size_t y;
    Region region;
    bool operator==(const LevelsJob&) const = default;
    Polylines compute(const Control& control) const { return levelCurves(system, state, x, y, region, control); }
};

struct StreamlinesJob {
    SystemDefinition system;
    std::vector<std::pair<State, Pose>> flows; ///< The positions of the bodies, and the frame that they are seen in.
    Region region;
    bool operator==(const StreamlinesJob&) const = default;
    std::vector<Polylines> compute(const Control& control) const;
};

struct SpectraJob {
    SystemDefinition system;
    std::vector<Method> methods;
    std::vector<std::pair<std::size_t, State>> points; ///< By the index of the method.
    bool operator==(const SpectraJob&) const = default;
    Spectra compute(const Control& control) const;
};

std::optional<GhostJob> ghostJob(const View& view, const PaneNeeds& pane);
std::optional<LevelsJob> levelsJob(const Scene& scene, const View& view, const Viewport& plane);
std::optional<StreamlinesJob> streamlinesJob(const Results& results, const View& view, const Viewport& plane,
                                             double time);
std::optional<SpectraJob> spectraJob(const Simulation* simulation, const View& view, const PaneNeeds& pane,
                                     double time);
std::optional<MapJob> planeMapJob(const Scene& scene, const View& view, const Viewport& plane);
std::optional<MapJob> paneMapJob(const Scene& scene, const View& view, const PaneNeeds& needs, const Extents* extents,
                                 const Viewport& pane);

/// The scene with only the selected orbit, and only what that study depends on.
std::optional<Scene> convergenceJob(const Scene& scene, const View& view, const PaneNeeds& pane);
std::optional<Scene> costJob(const Scene& scene, const View& view, const PaneNeeds& pane);

/// The view's pinned scene, if it has the variables of this one and so belongs in its panes; otherwise null.
const Scene* comparableGhost(const Scene& scene, const View& view);

/// The map pane with its axes and region chosen where the view leaves them open. The extents may be null.
MapPaneView resolvedMapPane(const Scene& scene, const View& view, const Extents* extents);

} // namespace parasol
