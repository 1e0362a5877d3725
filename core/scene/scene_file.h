#pragma once

// A scene to and from its JSON file.

#include "core/scene/scene.h"

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// The newest file format. Format 2 added `methods`, and format 3 the one-step methods, typed rules and labels. A scene
/// is written in the oldest format that can hold it.
constexpr int sceneFormat = 3;

struct LoadedScene {
    Scene scene;
    std::vector<std::string> warnings;
};

/// Reads and validates the bytes of a scene file, in any encoding that people save. Throws InputError.
LoadedScene readScene(std::string_view bytes);

/// The scene as UTF-8 JSON. Reading it gives the same scene again.
/// Throws InputError for more than four methods, or for a quadrature of fractions that has no name and is no blend.
std::string writeScene(const Scene& scene);

/// The system that the examples of the kind's fields make.
SystemDefinition exampleSystem(SystemKind kind);

} // namespace parasol
