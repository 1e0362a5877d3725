// Separatrices, traced from their saddles along the level of H by a predictor and a corrector. A grid would miss a
// branch that is narrower than its cells, and would take a pole or a branch cut for a level curve.
#pragma once

#include "core/plane/phase_portrait.h"
#include "core/systems/system.h"

namespace parasol {

/// Adds those of the portrait's saddles, as far as they are in the request's region. The request has `searched`.
void addSeparatrices(PhasePortrait& portrait, const System& system, const PhasePortraitRequest& request);

} // namespace parasol
