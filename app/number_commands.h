#pragma once

// The subcommands that write numbers, and the list of examples.

#include "app/command.h"

namespace parasol {

Command examplesCommand();
Command runCommand();
Command fieldCommand();
Command mapCommand();
Command convergeCommand();

} // namespace parasol
