#pragma once

// The characters of Latin Modern Math as boxes of one em. For the GUI thread only.

#include "ui/math/box.h"

namespace parasol::tex {

bool hasMathFont();

/// A character that the font lacks comes from the application's.
Box glyph(char32_t character);

/// The smallest of the character's designs that is so tall, or so wide. The largest is stretched if need be.
Box glyphOfHeight(char32_t character, double height);
Box glyphOfWidth(char32_t character, double width);

/// A filled rectangle that stands on the baseline.
Box rule(double width, double height);

enum class Slope { Rising, Falling };

/// A stroke from corner to corner of such a rectangle.
Box diagonal(double width, double height, double thickness, Slope slope);

} // namespace parasol::tex
