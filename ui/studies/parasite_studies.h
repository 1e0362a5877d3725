#pragma once

// The studies that explain a parasite: P at the probe and along an orbit, the ellipses, and where a prediction fails.

#include "core/parasites/breakdown.h"
#include "core/parasites/parasite_ellipse.h"
#include "core/parasites/probe.h"
#include "ui/studies/results.h"

namespace parasol {

/// One for each method, where it has a P.
using Probes = std::vector<std::optional<Probe>>;

struct Ellipses {
    Scene scene;
    std::vector<std::size_t> points;
    std::vector<std::vector<Curve>> curves; ///< By method, and then as the points.
};

/// The eigenvalues of P at one point of the discrete solution, by the index of each method that has a P.
using Spectra = std::vector<std::pair<std::size_t, std::vector<std::complex<double>>>>;

struct Breakdowns {
    std::shared_ptr<const Simulation> simulation;
    std::size_t orbit;
    std::vector<std::optional<Breakdown>> ofRuns;
};

extern const StudyOf<Probes> probeStudy;
extern const StudyOf<Ellipses> ellipsesStudy;
extern const StudyOf<Spectra> spectraStudy;
extern const StudyOf<Breakdowns> breakdownsStudy;

/// Why the view's probe has nothing to show for any method; empty if it has.
QString whyNoProbe(const Scene& scene);

} // namespace parasol
