#pragma once

// A folder of scenes, shown one after another.

#include "core/scene/scene_file.h"

#include <QDateTime>
#include <QStringList>

#include <map>

namespace parasol {

/// A folder of scenes, taken in the order of their names. What is tried on a slide stays while the lesson is open, so
/// that moving on never asks a question.
class Lesson {
public:
    static constexpr auto course = ":/lessons/course";

    /// Throws InputError if the folder has no scene.
    explicit Lesson(const QString& folder);

    int count() const { return static_cast<int>(paths_.size()); }
    const QString& path(int slide) const { return paths_.at(slide); }

    /// A slide as it was left, with its view.
    struct Visited {
        Scene scene;
        QString savingPath; ///< Empty for a built-in slide that has no file yet.
        bool edited = false;
        QDateTime fileTime; ///< To notice when another program changes the file.
    };

    int current = 0;
    std::map<int, Visited> visited; ///< Never holds the current slide.

private:
    QStringList paths_;
};

} // namespace parasol
