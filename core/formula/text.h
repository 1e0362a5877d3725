#pragma once

// What the readers of formulas, scenes, tables and options share. None of it depends on the locale.

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace parasol::text {

/// Empty when the bytes are not well-formed UTF-8.
std::optional<std::u32string> decodeUtf8(std::string_view bytes);
std::string encodeUtf8(std::u32string_view characters);

/// ASCII white space, and the no-break, thin and zero-width spaces that come with pasted text.
bool isSpace(char32_t character);

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);

/// The user's text for a message: in quotes, on one line, and cut short when it is long.
std::string inQuotes(std::string_view text);

/// "a, b or c" for the conjunction "or". A long list is cut in the middle.
std::string listOf(std::span<const std::string> items, std::string_view conjunction);

/// "1 number", "2 numbers".
std::string counted(std::size_t count, std::string_view noun);

/// "10,000".
std::string grouped(std::size_t count);

/// Whether the word differs from the right one only in letter case and by a slip or two of the finger.
bool isMisspelling(std::string_view word, std::string_view right);

/// The candidate that the fewest edits turn into the word, letter case aside. There must be a candidate.
std::string nearest(std::string_view word, std::span<const std::string> candidates);

} // namespace parasol::text
