#pragma once

// What a variable's name and formulas tell about its axis.

#include "ui/view/view.h"

namespace parasol {

/// For a variable, a parameter or h.
Axis variableAxis(const Scene& scene, const View& view, const std::string& name, double from, double to);

/// Whether a variable is a length, by its name.
bool isLengthAxis(const Scene& scene, const View& view, const std::string& name);

/// The author's choice, or else whether both axes of the plane are lengths or the orbits are circles.
bool hasEqualScales(const Scene& scene, const View& view);

} // namespace parasol
