#pragma once

// The characters of a file, whichever encoding it was saved in.

#include <string>
#include <string_view>

namespace parasol {

/// The characters of a text file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in
/// Windows-1252. Every line ends in a plain \n. Throws InputError for what is not text, or is beyond the size limit.
std::u32string decodeFile(std::string_view bytes);

} // namespace parasol
