#pragma once

// The scene, its view and its results, as one immutable value for the charts.

#include "ui/studies/parasite_studies.h"
#include "ui/studies/plane_studies.h"

namespace parasol {

/// All that a chart is made from. Each chart is a plain function of it, for the window and for export alike.
struct ChartInput {
    Scene scene;
    View view;
    Results results;
    PlotStyle style;
    std::optional<std::size_t> editedMethod{}; ///< Whose editor is open in the window.
    std::size_t firstLetter = 0;               ///< How many panels of the same figure come before this chart's.
    std::optional<Frame> planeFrame{};         ///< In a figure, once it has been laid out.
    bool standsAlone = false; ///< A pane with no plane above it, whose legend must say what the plane's would.

    /// The simulation, if its variables are the scene's.
    const Simulation* simulation() const {
        return fitsPlane(results.simulation(), scene) ? results.simulation() : nullptr;
    }

    /// What goes in the panel of the method at this index, of the simulation and of the pinned one; null if nothing.
    const RuleRun* run(std::size_t method) const { return runFor(simulation(), scene, method); }
    const RuleRun* pinnedRun(std::size_t method) const {
        return fitsPlane(results.simulation(Subject::Pinned), scene)
                   ? runFor(results.simulation(Subject::Pinned), scene, method)
                   : nullptr;
    }

    /// The colour of an orbit or vortex of the simulation, which still has the old ones just after a deletion.
    std::size_t colourOfBody(std::size_t index) const {
        const bool current = !results.simulation() || pointCount(results.simulation()->scene) == pointCount(scene);
        return colourOf(current ? view.colours : results.simulation()->colours, index);
    }
    /// Whether this orbit of run(method) has blown up.
    bool blownUp(std::size_t method, std::size_t orbit) const {
        return results.simulation() &&
               std::ranges::count(results.extents()->blownUp,
                                  std::pair(counterpartIn(results.simulation()->scene, scene, method), orbit)) > 0;
    }
};

using SharedInput = std::shared_ptr<const ChartInput>;

} // namespace parasol
