#pragma once

// A scene to and from its JSON file.

#include "core/scene/scene.h"

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// The version of the file format that this release writes.
constexpr int sceneFormat = 1;

struct LoadedScene {
    Scene scene;
    std::vector<std::string> warnings;
};

/// Reads and validates the bytes of a scene file, in any encoding that people save. Throws InputError.
LoadedScene readScene(std::string_view bytes);

/// The scene as UTF-8 JSON. Reading it gives the same scene again.
std::string writeScene(const Scene& scene);

/// The system that the examples of the kind's fields make.
SystemDefinition exampleSystem(SystemKind kind);

} // namespace parasol
