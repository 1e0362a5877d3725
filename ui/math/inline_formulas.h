#pragma once

// Formulas as objects in a text document, where they wrap with the words and take their size and colour.

#include "ui/math/dollars.h"

#include <QTextCursor>

namespace parasol::tex {

/// In the format of characters on paper, where nothing can be scrolled: the height that a line must keep within.
constexpr int pageHeightProperty = QTextFormat::UserProperty + 1;

/// The size that an object of this format may have at this place. It is infinite where there is no limit.
QSizeF roomAt(const QTextDocument& document, int position, const QTextFormat& format);

/// Qt may break a line after any object, so a comma or a full stop that follows is given to become part of it.
void insertFormula(QTextCursor& cursor, const Formula& formula, Mode mode, QChar punctuation = {});

/// Replaces the characters that Qt would take for an object, or for the bounds of a block or a frame.
void insertWords(QTextCursor& cursor, QString words);

/// Marks the text, with the hint as its tooltip.
void insertFlagged(QTextCursor& cursor, const QString& text, const QString& hint);

/// A formula that cannot be set is inserted as typed, and flagged. Returns its hint, or nothing.
QString insertFormula(QTextCursor& cursor, const Span& span);

/// The same for all formulas of a title, between its words.
QStringList insertLabel(QTextCursor& cursor, const QString& text);

} // namespace parasol::tex
