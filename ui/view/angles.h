#pragma once

// Which variables a view takes for angles, and which of them it wraps. Every plot asks here, so that a variable is
// drawn alike on whichever axis it stands.

#include "ui/view/view.h"

namespace parasol {

/// A variable is an angle if the author has marked it so, or else if the system is periodic in it. A cyclic variable
/// counts if it has an angle's name, or if the view wraps and there is no other angle.
bool isAngle(const Scene& scene, const View& view, std::size_t variable);

Wrap wrapOf(const Scene& scene, const View& view, std::size_t variable);

/// Keeps a mark only where it differs from what the program finds.
void markAngle(const Scene& scene, View& view, std::size_t variable, bool angle);

} // namespace parasol
