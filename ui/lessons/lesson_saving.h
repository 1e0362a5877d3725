#pragma once

// Saves a lesson into its folder.

#include "ui/lessons/lesson.h"

namespace parasol {

/// Returns a message for each thing that was not written. Such a slide keeps its changes and its old file, and the
/// files of deleted slides go to the trash only once all else is safe.
QStringList saveLesson(Lesson& lesson, const QString& folder, const Consent& consent);

/// A deep copy, which another thread can save or read without touching the original's slides.
Lesson detached(const Lesson& lesson);

} // namespace parasol
