#pragma once

// The plane: a panel for each method, with its curves, bullets and segments over the level curves or a map.

#include "ui/charts/chart_parts.h"

namespace parasol {

Chart planeChart(const SharedInput& input);

} // namespace parasol
