#pragma once

// What has been computed for a scene, and the ways to look into it.

#include "core/studies/convergence.h"
#include "core/studies/cost.h"
#include "ui/results/extents.h"
#include "ui/results/map_image.h"

namespace parasol {

/// The eigenvalues of P at one point of the discrete solution, by the index of each method that has a P.
using Spectra = std::vector<std::pair<std::size_t, std::vector<std::complex<double>>>>;

/// The simulation of a pinned scene, with what the panes' axes need to hold it too.
struct PinnedSimulation : Simulation {
    Extents extents;
};

/// All that has been computed for the plots. Each part is immutable, and null until it arrives. After an edit a part
/// describes the earlier scene until the new one is there.
struct Results {
    std::shared_ptr<const Simulation> simulation;
    std::shared_ptr<const Extents> extents;
    quint64 run = 0; ///< The same for all pieces of one growing simulation.
    Region fit;      ///< The plane's region where the view names none.

    Colours colours; ///< The view's, when the simulation was asked for.
    std::shared_ptr<const PinnedSimulation> ghost;
    std::shared_ptr<const Polylines> levels;
    std::shared_ptr<const Polylines> streamlines;
    std::shared_ptr<const MapImage> planeMap;
    std::shared_ptr<const MapImage> paneMap;
    std::shared_ptr<const Convergence> convergence;
    std::shared_ptr<const Convergence> ghostConvergence;
    std::shared_ptr<const Cost> cost;
    std::shared_ptr<const Cost> ghostCost;
    std::shared_ptr<const Spectra> spectra;
};

/// Whether a simulation's variables can be drawn on this scene's plane.
bool fitsPlane(const Simulation* simulation, const Scene& scene);

/// Which method of an earlier or a pinned scene goes in the panel of this scene's method: the one in the same place
/// if they have equally many, and otherwise the most alike.
std::size_t counterpartIn(const Scene& other, const Scene& scene, std::size_t method);

/// The run that goes in the panel of this scene's method. Null for a null simulation.
const RuleRun* runFor(const Simulation* simulation, const Scene& scene, std::size_t method);

/// Null unless there is a run, and it has that orbit.
const Orbit* orbitOf(const RuleRun* run, std::size_t orbit);

/// A curve's state at any time that it reaches; empty otherwise.
std::optional<State> stateAt(const Curve& curve, double time);

} // namespace parasol
