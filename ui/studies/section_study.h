#pragma once

// The Poincaré section that a view asks for. The program chooses the settings that the view leaves open.

#include "core/sections/section.h"
#include "ui/studies/results.h"

namespace parasol {

struct SectionSetup {
    SectionPlane plane;
    std::array<std::size_t, 2> plotted;
    double until;
};

/// The scene must have a section: whyNoSection() must be empty.
SectionSetup sectionSetupOf(const Scene& scene, const View& view);

/// The scene as the section runs it, which is with the section's own duration.
Scene sceneOfSection(const Scene& scene, const SectionSetup& setup);

struct SectionPicture : Section {
    std::vector<Range> ranges{}; ///< Each variable's range at the crossings, without runs that have strayed.
};

extern const StudyOf<SectionPicture> sectionStudy;

/// The layers of the plane choose the curves of the section too. If none is on, the section shows all.
bool showsCrossings(const View& view, SectionCurve curve);

} // namespace parasol
