#pragma once

// Names and the program's own phrases, with their variables as formulas.

#include <QString>

namespace parasol::tex {

/// With its dollar signs: theta becomes θ, and x1 and p_x get a subscript.
QString variable(const QString& name);

/// The letters that stand alone in such a phrase, as h in "h = 0.35" does, become formulas.
QString withItalics(QString phrase);

} // namespace parasol::tex
