#pragma once

// The subcommand that writes figures, animations and the numbers of a plot.

#include "app/command.h"

namespace parasol {

Command exportCommand();

} // namespace parasol
