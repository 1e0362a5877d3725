// Separatrices, traced from their saddles along the level of H by a predictor and a corrector. A grid would miss a
// branch that is narrower than its cells, and would take a pole or a branch cut for a level curve.
#pragma once

#include "core/studies/landscape.h"
#include "core/systems/system.h"

namespace parasol {

/// Adds those of the landscape's saddles, as far as they are in the request's region. The request has `searched`.
void addSeparatrices(Landscape& landscape, const System& system, const LandscapeRequest& request);

} // namespace parasol
