#pragma once

// The scene, its view and its results, as one immutable value for the charts.

#include "ui/document/edits.h"
#include "ui/results/needs.h"

namespace parasol {

/// All that a chart is made from. Each chart is a plain function of it, for the window and for export alike.
struct ChartInput {
    Scene scene;
    View view;
    Results results;
    PlotStyle style;

    /// The simulation, if its variables are the scene's.
    const Simulation* simulation() const {
        return fitsPlane(results.simulation.get(), scene) ? results.simulation.get() : nullptr;
    }

    /// The colour of an orbit or vortex of the simulation, which still has the old ones just after a deletion.
    std::size_t colourOfBody(std::size_t index) const {
        const bool current = !results.simulation || pointCount(results.simulation->scene) == pointCount(scene);
        return colourOf(current ? view.colours : results.colours, index);
    }
    /// Whether this orbit of the simulation has blown up.
    bool blownUp(const Method& method, std::size_t orbit) const {
        return results.extents && std::ranges::any_of(results.extents->blownUp, [&](const auto& run) {
                   return run.second == orbit && run.first == method;
               });
    }
};

using SharedInput = std::shared_ptr<const ChartInput>;

} // namespace parasol
