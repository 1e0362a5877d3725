#pragma once

// A lesson into its folder.

#include "ui/lessons/lesson.h"

namespace parasol {

/// Returns a message for each thing that was not written. Such a slide keeps its changes and its old file, and the
/// files of deleted slides go to the trash only once all else is safe.
QStringList saveLesson(Lesson& lesson, const QString& folder, const Consent& consent);

/// One whose slides are its own, so that saving it or reading it on another thread leaves this one alone.
Lesson detached(const Lesson& lesson);

} // namespace parasol
