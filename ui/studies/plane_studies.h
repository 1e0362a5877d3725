#pragma once

// The studies that only the plane shows: a moving frame of reference, tracers, and what is drawn behind the orbits.

#include "core/plane/phase_portrait.h"
#include "ui/studies/map_image.h"
#include "ui/studies/results.h"

namespace parasol {

/// The simulation and the pinned one as the plane shows them in a frame of reference that moves.
struct MovingFrameResult {
    FrameKind kind;
    std::shared_ptr<const SimulationResult> simulation{};
    std::shared_ptr<const SimulationResult> pinned{};
    std::vector<FrameMotion> motions{}; ///< One for each run.
};

struct Tracers {
    Scene scene;
    std::vector<std::vector<Curve>> paths; ///< By method and tracer.
};

extern const StudyOf<MovingFrameResult> movingFrameStudy;
extern const StudyOf<Tracers> tracersStudy;
extern const StudyOf<Polylines> levelsStudy;
extern const StudyOf<PhasePortrait> phasePortraitStudy;
extern const StudyOf<std::vector<Polylines>> streamlinesStudy; ///< One set of curves for all panels, or one for each.
extern const StudyOf<MapImage> planeMapStudy;
extern const StudyOf<MapImage> insetMapStudy;

/// The results with the simulations as seen in the view's frame of reference. The panes keep the fixed frame.
Results inPlane(Results results, const View& view);

/// Sets the fit and the origin.
void fitPlane(Results& results, const Scene& scene, const View& view);

/// The frame of reference of one method's panel.
Pose poseAt(const Results& results, const Scene& scene, std::size_t method, double time);

/// Empty unless the view has a map behind the plane.
std::optional<MapJob> planeMapJob(const Scene& scene, const View& view, const Viewport& plane);

} // namespace parasol
