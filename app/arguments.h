// Arguments that several subcommands take. Each function throws InputError.
#pragma once

#include "app/invocation.h"
#include "core/maps/stability_map.h"

namespace parasol {

std::vector<std::string> partsOf(const std::string& text, char separator);

/// The scene, which must have something that moves.
Scene sceneWithOrbits(const Invocation& call);

/// From an option such as --x=q:-3:3.
MapAxis axisFrom(const Invocation& call, const char* option, int points);

} // namespace parasol
