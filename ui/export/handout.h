#pragma once

// A lesson on paper.

#include "core/execution/control.h"
#include "ui/lessons/lesson.h"
#include "ui/rendering/style.h"

namespace parasol {

struct Handout {
    QByteArray pdf;
    QStringList warnings;
};

/// An A4 page for each slide, with its title, its figure and its notes. Notes that are too long for that even in small
/// type go on over further pages. Throws InputError for a slide that cannot be read.
Handout handoutOf(const Lesson& lesson, const PlotStyle& style, const Control& control);

} // namespace parasol
