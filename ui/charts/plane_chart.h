#pragma once

// The plane: a panel for each method, with its curves, bullets and segments over the level curves or a map.

#include "ui/charts/picture.h"

namespace parasol {

Chart planeChart(const SharedPicture& picture);

} // namespace parasol
