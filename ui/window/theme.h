#pragma once

// The light and the dark look of the widgets.

#include "ui/rendering/style.h"

namespace parasol {

/// Sets the application's palette. BrightText is the colour of a problem, and ToolTipBase that of a message.
void applyTheme(Theme theme);

} // namespace parasol
