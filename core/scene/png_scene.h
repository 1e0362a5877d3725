#pragma once

// The scene that an exported PNG carries: its text in Base64, since PNG's text does not keep every character, in text
// chunks with the keyword ParasolScene. A long text is spread over several, which are read in order.

#include "core/scene/scene.h"

#include <optional>
#include <string>
#include <string_view>

namespace parasol {

bool isPng(std::string_view bytes);

/// The text of the scene in a PNG, for readScene(). No pixel is decoded, and whatever the bytes, no more is inflated
/// than a scene at the limit needs. Throws InputError.
std::string sceneTextInPng(std::string_view png);

/// The PNG with this text as its scene. It must have no scene yet.
std::string pngWithSceneText(std::string_view png, std::string_view sceneText);

/// As writeScene(), but without spaces and default values where that alone keeps the text within the limit of a scene
/// file. Empty if it is too long to be read again even so.
std::optional<std::string> readableSceneText(const Scene& scene);

} // namespace parasol
