#pragma once

#include "core/scene/scene_file.h"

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

    int current = 0;
    std::map<int, Scene> unsaved; ///< Slides that were left with changes.

private:
    QStringList paths_;
};

} // namespace parasol
