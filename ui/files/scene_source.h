#pragma once

// Scenes from files, from exported pictures and from the built-in examples.

#include "core/scene/scene_file.h"

#include <QByteArray>
#include <QString>

#include <vector>

namespace parasol {

/// Reads a scene file, a PNG that Parasol exported, the built-in example of this name, or for "-" standard input.
/// Throws InputError, whose message names the source.
LoadedScene loadScene(const QString& source);

/// A file's bytes, up to just beyond the limit for a scene. Throws InputError.
QByteArray readLimited(const QString& path);

/// Whether the file is meant as a scene, even one that cannot be read, and is more than a copy of a built-in example.
bool holdsOwnScene(const QString& path);

struct Example {
    QString name; ///< What loadScene() and the command line take.
    QString title;
    QString group; ///< A heading for the menu.
};

/// The built-in examples in the order of the menu. The first is the opening scene.
std::vector<Example> builtInExamples();

} // namespace parasol
