#pragma once

// TeX that is typed into JSON with one backslash. To JSON "\beta" is a backspace and "eta", and "\alpha" is an error.

#include <string_view>
#include <vector>

namespace parasol {

/// Takes a text as it stands between its quotes, and gives the places of the backslashes that are TeX's, in order.
/// A \n is a new line unless it begins a command such as \nabla, or \nu where a formula is unlikely to break.
std::vector<std::size_t> texBackslashesIn(std::string_view typed);

} // namespace parasol
