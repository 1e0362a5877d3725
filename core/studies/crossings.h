// Where a curve, or a sequence of points, passes through a section.
#pragma once

#include "core/integrators/flow.h"
#include "core/studies/section.h"

namespace parasol {

/// Follows a solution of ż = F(z) for so many steps, and adds a row with the time and the state for each crossing.
/// The crossing is solved for on the flow itself, so it has all the flow's digits. `onStep` hears of each step.
Outcome addCrossingsOfFlow(const System& system, const Evaluator& field, const State& start, double h,
                           std::size_t steps, const SectionPlane& plane, Rows& crossings,
                           const std::function<void()>& onStep);

/// The same for points at the times `first`, `first` + `spacing`, …, by the polynomial through the nearest ten.
/// Either ends as TooFast where the variable leaps over many periods at once.
Outcome addCrossingsOfPoints(const Rows& points, double first, double spacing, const SectionPlane& plane,
                             Rows& crossings);

} // namespace parasol
