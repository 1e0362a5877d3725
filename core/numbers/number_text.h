#pragma once

// Numbers as text, the same in every locale.

#include <string>

namespace parasol {

/// The shortest text that reads back as exactly this number, whatever the locale.
std::string exactText(double value);

/// The number rounded to so many significant digits, for messages and labels, whatever the locale.
std::string roundedText(double value, int digits = 6);

} // namespace parasol
