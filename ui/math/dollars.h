#pragma once

// Which parts of a text are mathematics.

#include "ui/math/typesetter.h"

#include <QStringList>

namespace parasol::tex {

/// A formula with its delimiters, as it stands in a text.
struct Span {
    QStringView typed;
    Mode mode;

    /// What the typesetter takes.
    QStringView source() const;
};

/// The formula that the text begins with, if any: in $…$, $$…$$, \(…\), \[…\] or an environment such as align.
/// An opening $ has no space after it, and a closing one has no space before it and no digit after it, so "$5 and $6"
/// is text. Only an environment goes on past an empty line.
std::optional<Span> formulaAtStartOf(QStringView text);

struct Run {
    QString text;                     ///< As typed, but that \$ is a dollar sign.
    std::optional<Formula> formula{}; ///< Empty for words, and for a formula that cannot be set.
    QString hint{};
};

/// A title or a label, as words and formulas. All are set as within a sentence.
std::vector<Run> runsOf(QStringView text);

/// Says what is shown as typed, and why.
QString hintFor(QStringView typed, const QString& problem);

/// Of each formula in a title or a label that cannot be set.
QStringList hintsIn(QStringView text);

} // namespace parasol::tex
