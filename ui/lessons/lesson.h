#pragma once

// A folder of scenes, shown one after another.

#include "core/scene/scene_file.h"
#include "ui/files/known_file.h"

#include <QStringList>

#include <memory>

namespace parasol {

struct Slide {
    KnownFile file;               ///< Where it was read or last saved. A new slide has no path.
    std::optional<Scene> scene{}; ///< As it was left, with its view. Empty while it is only in its file.
    bool edited = false;
    QString pictureFolder{}; ///< Where the pictures of its notes are, if that is not the lesson's folder.

    bool isBuiltIn() const { return file.path.startsWith(u':'); }

    /// Whether `scene` is the slide, so that the file need not be read. A slide with no edits follows its file.
    bool isAtHand() const { return scene && (edited || !file.hasChanged()); }

    /// Returns the slide's scene. Throws InputError if its file must be read and is broken.
    LoadedScene loaded() const;
};

/// Each slide keeps its edits while the lesson is open, so that moving on never asks a question.
struct Lesson {
    using Slides = std::vector<std::shared_ptr<Slide>>;

    static constexpr auto course = ":/lessons/course";

    /// Names the scenes' files, one on each line. Those that it leaves out follow in the order of their names.
    static constexpr auto orderFile = "order.txt";

    Lesson() = default;

    /// Throws InputError if the folder has no scene.
    explicit Lesson(const QString& source);

    int count() const { return static_cast<int>(slides.size()); }
    const QString& path(int slide) const { return slides.at(slide)->file.path; }
    QString pictureFolderOf(const Slide& slide) const;

    /// False for a new lesson and for the built-in one.
    bool hasOwnFolder() const { return !folder.isEmpty() && !folder.startsWith(u':'); }
    bool isInOwnFolder(const Slide& slide) const;

    /// Whether slides have been added, moved or deleted since the last saving.
    bool isRearranged() const { return slides != savedSlides; }

    QString folder;
    KnownFile order; ///< The folder's `orderFile`, which need not exist.
    Slides slides;
    Slides savedSlides;
    std::optional<int> current; ///< Empty while a scene from elsewhere is shown.
};

/// The lines of a folder's `orderFile`, or none if it has no such file.
QStringList orderLinesIn(const QString& folder);

/// The paths of a folder's scenes, in the order in which its lesson shows them.
QStringList slidePathsIn(const QString& folder);

} // namespace parasol
