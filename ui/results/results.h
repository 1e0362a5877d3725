#pragma once

// What has been computed for a scene, and the ways to look into it.

#include "core/accuracy/convergence.h"
#include "core/accuracy/cost.h"
#include "ui/results/findings.h"
#include "ui/results/map_image.h"

namespace parasol {

/// The eigenvalues of P at one point of the discrete solution, by the index of each method that has a P.
using Spectra = std::vector<std::pair<std::size_t, std::vector<std::complex<double>>>>;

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
    std::shared_ptr<const std::vector<Polylines>> streamlines; ///< For all panels, or one for each.
    std::shared_ptr<const MapImage> planeMap;
    std::shared_ptr<const MapImage> insetMap; ///< In a figure. The window magnifies the plane's.
    std::shared_ptr<const MapImage> paneMap;
    std::shared_ptr<const Convergence> convergence;
    std::shared_ptr<const Convergence> ghostConvergence;
    std::shared_ptr<const Cost> cost;
    std::shared_ptr<const Cost> ghostCost;
    std::shared_ptr<const Spectra> spectra;
    std::shared_ptr<const Framed> framed;
    QPointF origin; ///< Of the numbers on the plane's axes.
    std::shared_ptr<const PhasePortrait> portrait;
    std::shared_ptr<const Probes> probes;
    std::shared_ptr<const Ellipses> ellipses;
    std::shared_ptr<const Tracers> tracers;
    std::shared_ptr<const Breakdowns> breakdowns;
    std::shared_ptr<const SectionPicture> section;
    std::shared_ptr<const SectionPicture> ghostSection;
};

/// With the simulations as seen in the view's frame of reference. The panes keep the fixed one.
Results inPlane(Results results, const View& view);

/// Sets the fit and the origin.
void fitPlane(Results& results, const Scene& scene, const View& view);

/// The frame of reference of one method's panel.
Pose poseAt(const Results& results, const Scene& scene, std::size_t method, double time);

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
