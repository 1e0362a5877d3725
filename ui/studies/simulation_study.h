#pragma once

// The simulation, which is the study that every view needs and that most others read.

#include "ui/studies/extents.h"
#include "ui/studies/study.h"

namespace parasol {

/// Eigenvalues cost the cube of the size, so the local rate along an orbit is left out beyond this many variables.
constexpr std::size_t mostVariablesForRates = 128;

bool hasRates(const Scene& scene);

SimulationParts partsFor(const Scene& scene, const View& view, const PaneNeeds& pane);

struct SimulationResult : Simulation {
    Extents extents{};
    Colours colours{};       ///< The view's colours when the job started.
    quint64 jobNumber = 0;   ///< The same for all partial results of one growing simulation.
    double draftSeconds = 0; ///< The least time that a draft of this scene took, or would take.
};

extern const StudyOf<SimulationResult> simulationStudy;

/// The arguments of the simulation's jobs.
using SimulationArguments = std::tuple<Scene, SimulationParts>;

} // namespace parasol
