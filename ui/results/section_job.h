// The section that a view asks for, with all that it leaves open chosen.
#pragma once

#include "ui/results/needs.h"

namespace parasol {

struct SectionSetup {
    SectionPlane plane;
    std::array<std::size_t, 2> plotted;
    double until;
};

/// The scene must have no whyNoSection().
SectionSetup sectionSetupOf(const Scene& scene, const View& view);

struct SectionJob {
    Scene scene; ///< With the section's own duration.
    SectionPlane plane;
    bool operator==(const SectionJob&) const = default;
    SectionPicture compute(const Control& control) const { return pictureOf(studySection(scene, plane, control)); }
    static SectionPicture pictureOf(Section section);
};

std::optional<SectionJob> sectionJob(const Scene& scene, const View& view, const PaneNeeds& pane);

/// The layers of the plane choose the curves of the section too. With none of them on, it shows all.
bool showsCrossings(const View& view, SectionCurve curve);

} // namespace parasol
