#include "ui/math/typesetter.h"

#include "ui/math/reader.h"

namespace parasol::tex {

Box Formula::whole() const {
    Box box;
    for (const Box& piece : pieces)
        box.append(piece);
    return box;
}

Formula typeset(QStringView source, Mode mode) {
    if (!hasMathFont())
        return {{}, "the font Latin Modern Math is not installed; on Debian it is in fonts-lmodern"};
    if (source.size() > longestFormula)
        return {{}, QString("it is longer than the limit of %1 characters").arg(longestFormula)};
    try {
        return {Reader(source).whole(mode == Mode::Display ? Size::Display : Size::Text)};
    } catch (const Unreadable& failure) {
        return {{}, failure.hint};
    }
}

} // namespace parasol::tex
