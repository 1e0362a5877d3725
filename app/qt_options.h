#pragma once

// Qt's own options, told apart from Parasol's.

#include <QCommandLineOption>
#include <QStringList>

namespace parasol {

/// A command line without the program's name, divided between its two readers.
struct Arguments {
    QStringList own;
    QStringList forQt; ///< In the one spelling that Qt reads for all of them: -name, then any value.
};

/// Takes out Qt's options, such as -platform, with one dash or two, and with their value after a space or "=".
/// An option in `own` is never taken, nor its value. Throws InputError if a value is missing.
Arguments separateQtOptions(const QStringList& arguments, const QList<QCommandLineOption>& own, bool forWindow);

} // namespace parasol
