#include "core/numbers/number_text.h"

#include <array>
#include <charconv>

namespace parasol {
namespace {

template <class... Format>
std::string textOf(double value, Format... format) {
    std::array<char, 40> buffer{};
    const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...);
    return {buffer.data(), result.ptr};
}

} // namespace

std::string exactText(double value) {
    return textOf(value);
}

std::string roundedText(double value, int digits) {
    // Adding zero turns -0 into 0.
    return textOf(value + 0.0, std::chars_format::general, digits);
}

} // namespace parasol
