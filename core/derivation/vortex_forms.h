#pragma once

#include "core/derivation/typeset.h"
#include "core/integrators/rule.h"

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

/// Section 6.2 of the paper, to order h², in complex notation.
struct VortexForms {
    ClosedForm lagrangian;
    ClosedForm velocity; ///< Of the vortex j.
    ClosedForm mesh;
    ClosedForm modified;
};

VortexForms vortexForms(Rule rule);

} // namespace parasol
