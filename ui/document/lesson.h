#pragma once

// A folder of scenes, shown one after another.

#include "core/scene/scene_file.h"

#include <QDateTime>
#include <QStringList>

#include <memory>

namespace parasol {

struct Slide {
    QString path;                 ///< Where it was read or last saved. Empty for a new one.
    std::optional<Scene> scene{}; ///< As it was left, with its view. Empty while it is only in its file.
    bool edited = false;
    QDateTime fileTime{}; ///< To notice when another program changes the file.

    /// Whether `scene` stands, and the file need not be read.
    bool isAtHand() const;

    /// Throws InputError if that takes reading a file that is broken.
    LoadedScene loaded() const;
};

/// What is tried on a slide stays while the lesson is open, so that moving on never asks a question.
struct Lesson {
    using Slides = std::vector<std::shared_ptr<Slide>>;

    static constexpr auto course = ":/lessons/course";

    /// Names the scenes' files, one on each line. Those that it leaves out follow in the order of their names.
    static constexpr auto orderFile = "order.txt";

    Lesson() = default;

    /// Throws InputError if the folder has no scene.
    explicit Lesson(const QString& source);

    int count() const { return static_cast<int>(slides.size()); }
    const QString& path(int slide) const { return slides.at(slide)->path; }

    /// False for a new lesson and for the built-in one.
    bool hasOwnFolder() const { return !folder.isEmpty() && !folder.startsWith(u':'); }
    bool isInOwnFolder(const Slide& slide) const;

    /// Whether slides have been added, moved or deleted since the last saving.
    bool isRearranged() const { return slides != savedSlides; }

    QString folder;
    Slides slides;
    Slides savedSlides;
    std::optional<int> current; ///< Empty while a scene from elsewhere is shown.
};

/// With numbers by their value, so that 2 comes before 10 in every locale.
QStringList inNaturalOrder(QStringList names);

} // namespace parasol
