#pragma once

// An initial point that suits a system, for a user whose own points do not.

#include "core/execution/control.h"
#include "core/scene/scene.h"

namespace parasol {

/// A point with short coordinates, from which the exact solution moves and lasts for the scene's duration, or for
/// 2,000 steps if that is less. One from which the discrete solutions last too is preferred. Empty if none of some
/// hundred candidates will do.
std::optional<State> findWorkingStart(const Scene& scene, const Control& control = {});

} // namespace parasol
