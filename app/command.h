#pragma once

// The subcommands. Each has a name, options and a function, and is defined in a file whose name ends in _command or
// _commands.

#include "app/invocation.h"

namespace parasol {

struct Command {
    QString name;
    QString operand;
    QString summary;
    QList<QCommandLineOption> options; ///< Beside those that every command has.
    Exit (*run)(const Invocation&);
};

Command examplesCommand();
Command runCommand();
Command fieldCommand();
Command mapCommand();
Command deriveCommand();
Command convergeCommand();
Command equilibriaCommand();
Command sectionCommand();
Command areaCommand();
Command exportCommand();

} // namespace parasol
