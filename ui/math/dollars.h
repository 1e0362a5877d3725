#pragma once

// Which parts of a text are mathematics.

#include "ui/math/typesetter.h"

#include <QStringList>

namespace parasol::tex {

/// A formula with its dollar signs, as it stands in a text.
struct Span {
    QStringView typed;
    Mode mode;

    QStringView source() const {
        return mode == Mode::Display ? typed.sliced(2).chopped(2) : typed.sliced(1).chopped(1);
    }
};

/// The formula that the text begins with, if any. An opening $ has no space after it, and a closing one has no space
/// before it and no digit after it, so "$5 and $6" is text. No formula goes on past an empty line.
std::optional<Span> formulaAtStartOf(QStringView text);

struct Run {
    QString text;                     ///< As typed, but that \$ is a dollar sign.
    std::optional<Formula> formula{}; ///< Empty for words, and for a formula that cannot be set.
    QString hint{};
};

/// A title or a label, as words and formulas. All are set as within a sentence.
std::vector<Run> runsOf(QStringView text);

QString hintFor(const Span& span, const Formula& formula);

/// Of each formula in a title or a label that cannot be set.
QStringList hintsIn(QStringView text);

} // namespace parasol::tex
