#pragma once

// JSON as people write it.

#include <nlohmann/json.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// Keeps the keys in order, since the order of parameters and of unknown keys is the user's.
using Json = nlohmann::ordered_json;

/// Takes any encoding, comments and trailing commas. Throws InputError with the line and column of a fault, and for a
/// repeated key. The time is in proportion to the size, whatever the text.
Json readJson(std::string_view bytes);

/// The same, with a warning if TeX is typed with one backslash, as in "$\beta$". Both read that as it is meant.
Json readJson(std::string_view bytes, std::vector<std::string>& warnings);

/// Adds a key that is known to be new, without the linear search of operator[].
void appendMember(Json& object, const std::string& key, Json value);

enum class JsonLayout { OneLine, Indented };

std::string jsonText(const Json& value, JsonLayout layout);

} // namespace parasol
