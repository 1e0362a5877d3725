#pragma once

// Saves a scene into its file, with the pictures that its notes show.

#include "core/scene/scene.h"
#include "ui/files/known_file.h"

#include <QStringList>

namespace parasol {

/// Returns a message if nothing was written.
[[nodiscard]] std::optional<QString> saveScene(const Scene& scene, KnownFile& file, const Consent& consent);

/// Copies byte for byte, so that comments stay, and so does a file that cannot be read as a scene.
[[nodiscard]] std::optional<QString> copyFile(const QString& from, KnownFile& to, const Consent& consent);

/// Copies the pictures that the notes show from one folder to another. Returns a message for each that fails.
QStringList copyPictures(const Scene& scene, const QString& from, const QString& to, const Consent& consent);

} // namespace parasol
