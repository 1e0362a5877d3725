// Changes to several points at once: the selection, and whole arrangements of bodies.
#pragma once

#include "ui/edits/edits.h"

namespace parasol {

/// All selected points, with the view's `selected` first.
std::vector<std::size_t> selectionOf(const Scene& scene, const View& view);
void select(View& view, const std::vector<std::size_t>& points);
/// Adds the point to the selection, or takes it out unless it is the only one.
void toggleSelected(View& view, std::size_t point);

/// Moves the selected point to this position, and the rest of the selection by the same offset.
void moveSelection(Scene& scene, const View& view, QPointF position);
void removeSelection(Scene& scene, View& view);
/// These two change the strengths of the selected bodies.
void reverseSelection(Scene& scene, const View& view);
void setStrengths(Scene& scene, const View& view, double strength);

/// Moves a strength so many places up or down among 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, …, with the same sign.
double steppedStrength(double strength, int places);

enum class Arrangement { Pair, Dipole, Ring, Sheet };
/// The names are in the order of the enumerators.
QStringList arrangementNames();

/// Adds bodies about a centre, in a size that suits the region, and selects them.
void addArrangement(Scene& scene, View& view, Arrangement arrangement, QPointF centre, const Region& region);

} // namespace parasol
