#pragma once

// The characters of a text that would be drawn as boxes.

#include <QFont>
#include <QStringList>

namespace parasol {

/// One warning that names the characters which neither this font nor any other has; empty if there are none.
QStringList glyphWarnings(const QString& text, const QFont& font);

} // namespace parasol
