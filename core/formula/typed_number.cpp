#include "core/formula/typed_number.h"

#include "core/formula/parser.h"
#include "core/formula/text.h"

#include <algorithm>
#include <cmath>

namespace parasol {

bool mayGroupThousands(std::string_view text, std::size_t separator) {
    constexpr std::string_view digits = "0123456789";
    const std::size_t first = text.substr(0, separator).find_last_not_of(digits) + 1;
    const std::size_t end = std::min(text.find_first_not_of(digits, separator + 1), text.size());
    const bool exponent = end < text.size() && (text[end] == 'e' || text[end] == 'E');
    return first < separator && separator - first <= 3 && text[first] != '0' && end - separator == 4 && !exponent;
}

double parseNumber(std::string_view text) {
    if (text::trimmed(text).empty())
        throw InputError({"", "a number is needed, such as 0.35, 1e-3 or pi/2"});
    std::string pointed(text);
    for (std::size_t comma = text.find(','); comma != std::string_view::npos; comma = text.find(',', comma + 1)) {
        if (mayGroupThousands(text, comma))
            throw InputError({"", text::inQuotes(text) + " is ambiguous: write a decimal point, or leave out the "
                                                         "comma if it separates thousands"});
        pointed[comma] = '.';
    }
    double value = 0;
    try {
        value = formulaValue(parseFormula(pointed, {}), {});
    } catch (const InputError& error) {
        const Problem& cause = error.problem();
        const std::string advice = cause.unknownName.empty() ? cause.message : "write one like 0.35, 1e-3 or pi/2";
        throw InputError({"", text::inQuotes(text) + " is not a number: " + advice, cause.span});
    }
    if (!std::isfinite(value))
        throw InputError({"", text::inQuotes(text) + " has no finite value"});
    return value;
}

} // namespace parasol
