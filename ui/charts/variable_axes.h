#pragma once

// What a variable's name and formulas tell about its axis.

#include "ui/document/view.h"

namespace parasol {

/// For a variable, a parameter or h. It is an angle if it has an angle's name, or H has only its sine and cosine.
Axis variableAxis(const Scene& scene, const std::string& name, double from, double to);

/// Whether a variable has the name of a length, and is no angle.
bool isLengthAxis(const Scene& scene, const std::string& name);

/// The author's choice, or else whether both axes of the plane are lengths or the orbits are circles.
bool hasEqualScales(const Scene& scene, const View& view);

} // namespace parasol
