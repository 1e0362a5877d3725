#pragma once

// The commands that notes define for themselves.

#include <QStringList>

namespace parasol::tex {

struct Expanded {
    QString text;
    QStringList endless; ///< The macros that are left as typed, since they grow beyond all limits.
};

/// Reads \newcommand, \renewcommand, \providecommand, \def and \DeclareMathOperator, and puts what each defines in the
/// place of its later uses. Code and comments stay as they are.
Expanded withMacrosExpanded(QStringView notes);

} // namespace parasol::tex
