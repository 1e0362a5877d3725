#pragma once

#include "ui/results/needs.h"

namespace parasol {

/// The Map pane's map for each rule, on a grid that includes both ends of the pane's ranges. Throws InputError.
std::vector<StabilityMap> paneMapsOnGrid(const Scene& scene, const View& view, QSize points, const Control& control);

/// The columns of `parasol map`. Several maps follow each other, and a last column names their rule.
void writeCsv(const std::vector<StabilityMap>& maps, const TextSink& sink);

} // namespace parasol
