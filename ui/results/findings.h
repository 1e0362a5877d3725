// The results of the studies that a user asks for by looking into a scene.
#pragma once

#include "core/parasites/breakdown.h"
#include "core/parasites/parasite_ellipse.h"
#include "core/parasites/probe.h"
#include "core/plane/phase_portrait.h"
#include "core/sections/section.h"
#include "ui/results/extents.h"

namespace parasol {

/// The simulation of a pinned scene, with what the panes' axes need to hold it too.
struct PinnedSimulation : Simulation {
    Extents extents;
};

/// The simulation and the pinned one as the plane shows them in a frame of reference that moves.
struct Framed {
    FrameKind kind;
    std::shared_ptr<const Simulation> simulation;
    std::shared_ptr<const Extents> extents;
    std::shared_ptr<const PinnedSimulation> ghost;
    std::vector<FrameMotion> motions; ///< One for each run.
    Colours colours;
};

/// One for each method, where it has a P.
using Probes = std::vector<std::optional<Probe>>;

struct Ellipses {
    Scene scene;
    std::vector<std::size_t> points;
    std::vector<std::vector<Curve>> curves; ///< By method, and then as the points.
};

struct Tracers {
    Scene scene;
    std::vector<std::vector<Curve>> paths; ///< By method and tracer.
};

struct Breakdowns {
    std::shared_ptr<const Simulation> simulation;
    std::size_t orbit;
    std::vector<std::optional<Breakdown>> ofRuns;
};

struct SectionPicture : Section {
    std::vector<Range> ranges{}; ///< Of each variable at the crossings, without those of runs that have strayed.
};

} // namespace parasol
