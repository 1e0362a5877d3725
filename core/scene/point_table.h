#pragma once

// Tables of points, as spreadsheets and other programs write them.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace parasol {

/// Reads rows of numbers pasted from a spreadsheet or saved as CSV. Each row has one number for each of `columns`, in
/// that order; a header that names them may reorder them. Throws InputError for what is wrong or ambiguous.
std::vector<std::vector<double>> readPointTable(std::string_view bytes, std::span<const std::string> columns);

} // namespace parasol
