// The subcommands that show the shape of a system's motion.
#pragma once

#include "app/command.h"

namespace parasol {

Command equilibriaCommand();
Command sectionCommand();

} // namespace parasol
