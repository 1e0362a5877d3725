#pragma once

// A lesson into its folder, and into one text for the start after a crash.

#include "ui/document/lesson.h"

namespace parasol {

/// Returns a message for each thing that could not be written. Such a slide keeps its changes and its old file, and the
/// files of deleted slides go to the trash only once all else is safe.
QStringList saveLesson(Lesson& lesson, const QString& folder);

/// One whose slides are its own, so that saving it or reading it on another thread leaves this one alone.
Lesson detached(const Lesson& lesson);

/// The order, and the scene of each slide that is edited.
QByteArray unsavedWorkOf(const Lesson& lesson);

/// Throws InputError.
Lesson lessonFromUnsavedWork(const QByteArray& text);

/// The scene as a file, or a message that says why it cannot be one.
[[nodiscard]] std::optional<QString> writeSceneFile(const Scene& scene, const QString& path);

} // namespace parasol
