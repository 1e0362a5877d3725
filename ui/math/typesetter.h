#pragma once

// The mathematics of TeX, read and set in one pass.

#include "ui/math/box.h"
#include "ui/math/scanner.h"

namespace parasol::tex {

enum class Mode { Inline, Display };

struct Formula {
    std::vector<Box> pieces; ///< A line may break between them.
    QString problem{};       ///< Why there are none, as a hint to the writer.

    Box whole() const;
};

/// Takes what stands between the dollar signs.
Formula typeset(QStringView source, Mode mode);

} // namespace parasol::tex
