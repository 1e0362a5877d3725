#pragma once

// The subcommand that writes formulas.

#include "app/command.h"

namespace parasol {

Command deriveCommand();

} // namespace parasol
