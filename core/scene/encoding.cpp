#include "core/scene/encoding.h"

#include "core/formula/input_error.h"
#include "core/formula/text.h"
#include "core/scene/limits.h"

#include <bit>

namespace parasol {
namespace {

using namespace std::string_view_literals;

[[noreturn]] void failNotText() {
    throw InputError({"", "this is not a text file, or it is damaged; save it as UTF-8"});
}

std::u32string decodeUnits(std::string_view bytes, std::size_t width, std::endian order) {
    if (bytes.size() % width != 0)
        failNotText();
    std::u32string characters;
    char32_t high = 0;
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i)
            unit = unit << 8 | static_cast<unsigned char>(bytes[at + (order == std::endian::big ? i : width - 1 - i)]);
        const bool low = unit >= 0xDC00 && unit <= 0xDFFF;
        if (low != (high != 0) || unit > 0x10FFFF)
            failNotText();
        if (unit >= 0xD800 && unit <= 0xDBFF) {
            high = unit;
            continue;
        }
        characters += low ? 0x10000 + ((high - 0xD800) << 10) + (unit - 0xDC00) : unit;
        high = 0;
    }
    if (high != 0)
        failNotText();
    return characters;
}

std::u32string decodeWindows1252(std::string_view bytes) {
    // From 0x80 to 0x9F it differs from Latin-1.
    constexpr std::u32string_view extras = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(extras.size() == 0x20);
    std::u32string characters;
    for (const char byte : bytes) {
        const char32_t code = static_cast<unsigned char>(byte);
        characters += code >= 0x80 && code < 0xA0 ? extras[code - 0x80] : code;
    }
    return characters;
}

std::u32string decodeAny(std::string_view bytes) {
    // Without a mark, the zero bytes of an ASCII first character give the encoding away.
    if (bytes.starts_with("\0\0"sv))
        return decodeUnits(bytes, 4, std::endian::big);
    if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv)
        return decodeUnits(bytes, 4, std::endian::little);
    if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0'))
        return decodeUnits(bytes, 2, std::endian::big);
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() >= 2 && bytes[1] == '\0'))
        return decodeUnits(bytes, 2, std::endian::little);
    if (bytes.starts_with("\xEF\xBB\xBF"))
        bytes.remove_prefix(3);
    std::optional<std::u32string> characters = text::decodeUtf8(bytes);
    return characters ? std::move(*characters) : decodeWindows1252(bytes);
}

} // namespace

std::u32string decodeFile(std::string_view bytes) {
    if (bytes.size() > limits::fileBytes)
        throw InputError(
            {"", "the file is too large; the limit is " + text::grouped(limits::fileBytes / 1'000'000) + " MB"});
    std::u32string characters = decodeAny(bytes);
    std::size_t kept = 0;
    char32_t before = 0;
    for (const char32_t character : characters) {
        if (character == 0)
            failNotText();
        constexpr char32_t byteOrderMark = 0xFEFF;
        constexpr char32_t dosEndOfFile = 0x1A;
        const bool dropped = (character == U'\n' && before == U'\r') || (character == byteOrderMark && kept == 0) ||
                             character == dosEndOfFile;
        if (!dropped)
            characters[kept++] = character == U'\r' ? U'\n' : character;
        before = character;
    }
    characters.resize(kept);
    return characters;
}

} // namespace parasol
