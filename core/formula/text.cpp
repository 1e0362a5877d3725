#include "core/formula/text.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <vector>

namespace parasol::text {
namespace {

constexpr std::size_t longestQuote = 40;

bool isContinuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::optional<std::u32string> decodeUtf8(std::string_view bytes) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    std::u32string characters;
    for (std::size_t at = 0; at < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[at++]);
        const int length = std::countl_one(lead);
        if (length == 1 || length > 4)
            return std::nullopt;
        char32_t character = lead & (0x7Fu >> length);
        for (int i = 1; i < length; ++i) {
            if (at == bytes.size() || !isContinuation(bytes[at]))
                return std::nullopt;
            character = character << 6 | (static_cast<unsigned char>(bytes[at++]) & 0x3Fu);
        }
        if (character < smallest[length] || character > 0x10FFFF || (character >= 0xD800 && character <= 0xDFFF))
            return std::nullopt;
        characters += character;
    }
    return characters;
}

std::string encodeUtf8(std::u32string_view characters) {
    constexpr std::array<char32_t, 4> leads{0, 0xC0, 0xE0, 0xF0};
    std::string bytes;
    for (const char32_t character : characters) {
        const int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
        bytes += static_cast<char>(leads[more] | character >> (6 * more));
        for (int i = more - 1; i >= 0; --i)
            bytes += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
    }
    return bytes;
}

bool isSpace(char32_t character) {
    return character == U' ' || (character >= U'\t' && character <= U'\r') || character == 0xA0 ||
           (character >= 0x2000 && character <= 0x200F) || character == 0x202F || character == 0x3000 ||
           character == 0xFEFF;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view spaces = " \t\n\r";
    const std::size_t first = text.find_first_not_of(spaces);
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(spaces) + 1 - first);
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min(text.size(), longestQuote);
    while (length > 0 && length < text.size() && isContinuation(text[length]))
        --length;
    std::string shown(text.substr(0, length));
    for (char& byte : shown)
        if (static_cast<unsigned char>(byte) < ' ')
            byte = ' ';
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::string listOf(std::span<const std::string> items, std::string_view conjunction) {
    constexpr std::size_t longest = 14;
    constexpr std::size_t shownOfLongList = 4;
    if (items.size() < 2)
        return items.empty() ? "" : items.front();
    const bool cut = items.size() > longest;
    std::string list = items.front();
    for (const std::string& item : items.subspan(1, cut ? shownOfLongList - 1 : items.size() - 2))
        list += ", " + item;
    return list + (cut ? ", … " : " ") + std::string(conjunction) + " " + items.back();
}

std::string counted(std::size_t count, std::string_view noun) {
    return grouped(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string grouped(std::size_t count) {
    std::string digits = std::to_string(count);
    for (std::size_t end = digits.size(); end > 3; end -= 3)
        digits.insert(end - 3, ",");
    return digits;
}

bool isMisspelling(std::string_view word, std::string_view right) {
    const std::size_t slips = std::min<std::size_t>(right.size() / 2, 2);
    return editDistance(lowerCase(trimmed(word).substr(0, longestQuote)), lowerCase(right)) <= slips;
}

std::string nearest(std::string_view word, std::span<const std::string> candidates) {
    const std::string lower = lowerCase(word.substr(0, longestQuote));
    return *std::ranges::min_element(
        candidates, {}, [&](const std::string& candidate) { return editDistance(lower, lowerCase(candidate)); });
}

} // namespace parasol::text
