#pragma once

// Why a method has no map of some kind over some axes.

#include "core/maps/stability_map.h"

namespace parasol {

/// Whether one of the axes is the blend θ, and the method has no quadrature that a blend could replace.
bool lacksBlendAxis(const SystemDefinition& system, const Method& method, const std::string& x, const std::string& y);

/// Empty if the method has this map.
std::string whyNoMapOver(const SystemDefinition& system, const Method& method, MapKind kind, const std::string& x,
                         const std::string& y);

} // namespace parasol
