#pragma once

// What a subcommand is: its name, its options and its work.

#include "app/invocation.h"

namespace parasol {

struct Command {
    QString name;
    QString operand;
    QString summary;
    QList<QCommandLineOption> options; ///< Beside those that every command has.
    Exit (*run)(const Invocation&);
};

} // namespace parasol
