#pragma once

// The program as a window, from its start to its end.

#include "ui/lessons/lesson.h"

#include <optional>

namespace parasol {

/// What the window opens on. With neither, it is unsaved work from a crash, or else the first example.
struct Opening {
    std::optional<Scene> scene;
    QString source; ///< Of the scene.
    KnownFile file; ///< What the scene is saved to, known from before it was read.
    std::optional<Lesson> lesson;
};

/// Makes the application, shows the window, and returns the exit code once that is closed.
int runWindow(int& argc, char** argv, const Opening& opening);

} // namespace parasol
