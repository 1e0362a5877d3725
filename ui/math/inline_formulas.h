#pragma once

// Formulas as objects in a text document, where they wrap with the words and take their size and colour.

#include "ui/math/dollars.h"

#include <QTextCursor>

namespace parasol::tex {

/// A formula that cannot be set is inserted as typed, with its hint as a tooltip. Returns that hint, or nothing.
QString insertFormula(QTextCursor& cursor, const Span& span);

/// The same for all formulas of a title, between its words.
QStringList insertLabel(QTextCursor& cursor, const QString& text);

} // namespace parasol::tex
