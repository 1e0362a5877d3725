#pragma once

// Single numbers as people type them.

#include <string_view>

namespace parasol {

/// Reads one number as people type it into a field: `0.35`, `0,35`, `1e-3`, `pi/2`. Throws InputError.
double parseNumber(std::string_view text);

/// Whether the comma or point at this index could separate thousands as well as decimals, as in 1,500.
bool mayGroupThousands(std::string_view text, std::size_t separator);

} // namespace parasol
