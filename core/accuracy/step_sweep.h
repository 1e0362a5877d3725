#pragma once

// What the studies of convergence and of cost share: the step sizes, and a run's error at one of them.

#include "core/simulation/discrete_run.h"

namespace parasol {

/// From the method's h down by factors of √2, as far as the limit on steps allows.
std::vector<double> sweptSteps(const Scene& scene, const Method& method);

struct RunError {
    std::optional<double> error; ///< The largest distance at the mesh times. Empty if the run or the flow failed.
    double orbitSize = 0;
    Outcome outcome;
};

/// Follows a discrete run and a flow from the same state, with steps of h, over the scene's duration.
RunError errorOf(DiscreteRun& run, Flow& flow, const Scene& scene, double h);

/// Throws InputError unless the scene is valid and has an orbit, of which this study is.
void validateFirstOrbit(const Scene& scene, const std::string& study);

/// For the run "the midpoint rule at", the text "the midpoint rule at h = 0.1 stops at t = 2: …".
std::string stopText(const std::string& run, double h, const Outcome& outcome);

} // namespace parasol
