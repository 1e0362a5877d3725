#pragma once

// The units of a figure's size on paper.

#include <array>

namespace parasol {

struct LengthUnit {
    const char* name;
    double perInch;
};

/// A point is PostScript's, as in a PDF; TeX calls it bp.
constexpr std::array<LengthUnit, 4> lengthUnits{{{"cm", 2.54}, {"mm", 25.4}, {"in", 1}, {"pt", 72}}};

} // namespace parasol
