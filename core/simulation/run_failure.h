#pragma once

// The solver only knows why its last step failed. The cause often lies earlier, in a parasite that had grown or in
// points that had run away, and shows in the run as a whole.

#include "core/integrators/method.h"
#include "core/integrators/trajectory.h"

#include <optional>

namespace parasol {

/// The largest coordinate of a solution, from some hundred of its points and the last one.
double sizeOfSolution(const Track& solution);

/// The size of a parasite that rivals the smooth motion within the last points of a run, if there is one.
std::optional<double> grownParasiteOf(const Track& points, const Method& method);

struct RunFailure {
    Outcome end;
    double h = 0;
    double size = 0;                  ///< sizeOfSolution() of the points.
    std::optional<double> parasite{}; ///< grownParasiteOf() them.
    Outcome exactEnd{};
    double exactSize = 0;
};

/// Whether the exact solution is known to go on well past the end of a curve with this step.
bool exactOutlives(const Outcome& exactEnd, const Outcome& end, double h);

/// The cause, with advice only where that is known to help.
std::string explanationOf(const RunFailure& failure);

} // namespace parasol
