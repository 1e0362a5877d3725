#pragma once

// The work of a window that is not saved, as one text for the start after a crash.

#include "ui/lessons/lesson.h"

namespace parasol {

struct UnsavedWork {
    std::optional<Lesson> lesson{}; ///< The order of its slides, and the scene of each edited slide.
    std::optional<Slide> scene{};   ///< An edited scene that is in no lesson.

    bool empty() const { return !lesson && !scene; }
};

QByteArray textOf(const UnsavedWork& work);

/// Throws InputError.
UnsavedWork unsavedWorkFrom(const QByteArray& text);

/// Reads what releases 1 and 2 left under this stem: a scene with its path, and a lesson. Throws InputError.
UnsavedWork unsavedWorkOfRelease2(const QString& stem);

/// Fits the work to the files as they are now. An edited scene whose file has changed since then loses its path, so
/// that both versions stay. Returns the names of those files.
QStringList separateFromNewerFiles(UnsavedWork& work);

} // namespace parasol
