#include "core/scene/values.h"

#include "core/formula/text.h"
#include "core/numbers/number_text.h"
#include "core/systems/kind.h"

#include <algorithm>
#include <cmath>

namespace parasol {

double numberFrom(std::string_view text, const std::string& key) {
    try {
        return parseNumber(text);
    } catch (const InputError& error) {
        throw InputError({key, error.problem().message});
    }
}

std::size_t wholeNumberFrom(double value, std::size_t least, std::size_t most, const std::string& key) {
    if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most))
        throw InputError({key, "must be a whole number from " + text::grouped(least) + " to the limit of " +
                                   text::grouped(most) + ", not " + exactText(value)});
    return static_cast<std::size_t>(value);
}

double shareFrom(double value, const std::string& key) {
    if (std::isnan(value) || value < 0 || value > 1)
        throw InputError({key, "must be from 0 to 1, not " + exactText(value)});
    return value;
}

std::size_t choiceFrom(std::string_view text, std::span<const std::string> choices, const std::string& key) {
    const auto found = std::ranges::find(choices, text::lowerCase(text::trimmed(text)));
    if (found == choices.end())
        throw InputError({key, "must be " + text::listOf(choices, "or") + ", not " + text::inQuotes(text)});
    return static_cast<std::size_t>(found - choices.begin());
}

Start startFrom(std::string_view text, const std::string& key) {
    std::vector<std::string> names;
    for (int value = 0; value <= static_cast<int>(Start::Legendre); ++value)
        names.emplace_back(nameOf(static_cast<Start>(value)));
    return static_cast<Start>(choiceFrom(text, names, key));
}

SystemKind kindFrom(std::string_view text, const std::string& key) {
    std::vector<std::string> names;
    for (const KindOfSystem& kind : kindsOfSystem())
        names.push_back(kind.name);
    return static_cast<SystemKind>(choiceFrom(text, names, key));
}

} // namespace parasol
