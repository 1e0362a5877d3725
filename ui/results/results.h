#pragma once

// What has been computed for a scene, and the ways to look into it.

#include "core/studies/convergence.h"
#include "ui/results/extents.h"
#include "ui/results/map_image.h"

namespace parasol {

/// The eigenvalues of P at one point of the discrete solution, for each method.
using Spectra = std::vector<std::pair<Method, std::vector<std::complex<double>>>>;

/// All that has been computed for the plots. Each part is immutable, and null until it arrives. After an edit a part
/// describes the earlier scene until the new one is there.
struct Results {
    std::shared_ptr<const Simulation> simulation;
    std::shared_ptr<const Extents> extents;
    quint64 run = 0; ///< The same for all pieces of one growing simulation.
    Region fit;      ///< The plane's region where the view names none.

    Colours colours; ///< The view's, when the simulation was asked for.
    std::shared_ptr<const Simulation> ghost;
    std::shared_ptr<const Polylines> levels;
    std::shared_ptr<const Polylines> streamlines;
    std::shared_ptr<const MapImage> planeMap;
    std::shared_ptr<const MapImage> paneMap;
    std::shared_ptr<const Convergence> convergence;
    std::shared_ptr<const Spectra> spectra;
};

/// Whether a simulation's variables can be drawn on this scene's plane.
bool fitsPlane(const Simulation* simulation, const Scene& scene);

/// Null unless the simulation has that method and orbit.
const Orbit* orbitOf(const Simulation* simulation, const Method& method, std::size_t orbit);

/// A curve's state at any time that it reaches; empty otherwise.
std::optional<State> stateAt(const Curve& curve, double time);

} // namespace parasol
