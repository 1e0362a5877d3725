#pragma once

// The modified Lagrangian of any number of vortices, in closed form.

#include "core/derivation/typeset.h"
#include "core/integrators/method.h"

#include <array>
#include <complex>
#include <functional>
#include <vector>

namespace parasol {

/// Where a closed form is evaluated.
struct VortexJet {
    std::vector<double> strengths;
    std::array<std::vector<std::complex<double>>, 3> z; ///< Positions, velocities and accelerations.
    double h = 0;
    std::array<std::size_t, 3> indices{}; ///< The values of j, k and ℓ.
};

/// A formula for any number of vortices. Its text and its value are built from the same pieces, so a test of the
/// value is a test of what is shown.
struct ClosedForm {
    Typeset text;
    std::function<std::complex<double>(const VortexJet&)> value;
};

/// Section 6.2 of the paper, to order h², in complex notation. To that order a method enters only
/// through its spread κ, and linearly, so the paper's two rules give every other.
struct VortexForms {
    ClosedForm lagrangian;
    ClosedForm velocity; ///< Of the vortex j.
    ClosedForm mesh;
    ClosedForm modified;
    ClosedForm
        alphaCorrection; ///< α₂ of the corrected variant for the vortex j, as its x part plus i times its y part.
    ClosedForm energyCorrection; ///< H₂.
    ClosedForm parasite;         ///< The part j of P y = −κ f′y, for which the jet's velocities stand for y.
};

VortexForms vortexForms(const Method& method);

} // namespace parasol
