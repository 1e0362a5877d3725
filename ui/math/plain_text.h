#pragma once

// A title with TeX, for where no formula can be set, as in a window's title bar.

#include <QString>

namespace parasol::tex {

/// "$h^2$ and $\alpha$" gives "h² and α". It needs no font, and so works on any thread.
QString plainTextOf(QStringView title);

} // namespace parasol::tex
