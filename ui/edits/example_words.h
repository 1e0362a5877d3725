#pragma once

// Whether a scene's title and notes are still those of a built-in example, and still true of it.

#include "core/scene/scene.h"

namespace parasol {

/// The example that has these notes, letter for letter, or null. A user may well choose the same title as an example
/// has, but not the same notes.
const Scene* exampleWithNotesOf(const Scene& scene);

/// Whether the title and the notes are an example's, with nothing written by the user.
bool hasWordsOfExample(const Scene& scene);

/// The scene's title, or none if it is an example's and the system, the starts or the methods are no longer the
/// example's. A figure has no line to say that the scene has changed.
std::string titleForFigure(const Scene& scene);

} // namespace parasol
