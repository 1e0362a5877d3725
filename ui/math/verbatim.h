#pragma once

// The stretches of notes in which TeX has no meaning.

#include <QString>

namespace parasol::tex {

/// The length of the code that begins at this place, or zero: between backticks, in a fence, or in LaTeX's \verb or
/// verbatim. Backticks that nothing closes count by themselves.
qsizetype codeLength(QStringView text, qsizetype at);

/// The length of the quotation that the text begins with, as LaTeX has it: ``so'' or `so'. Zero if there is none.
qsizetype quotationLength(QStringView text);

/// The length of the comment that begins at this place in LaTeX, without the end of its line. The sign in "5 %" and
/// in "my%20picture" begins none.
qsizetype commentLength(QStringView text, qsizetype at);

/// Whether what stands in this environment is no text of LaTeX's.
bool isVerbatimEnvironment(QStringView name);

/// The text up to its first empty line.
QStringView firstParagraphOf(QStringView text);

/// Whether only spaces and the marks of quotations and lists stand before this place in its line.
bool beginsLine(QStringView text, qsizetype at);

} // namespace parasol::tex
