#pragma once

// Where a table's text goes.

#include <functional>
#include <string_view>

namespace parasol {

/// Takes text in pieces, so that a long table is never in memory whole. Returns false to stop the writing.
using TextSink = std::function<bool(std::string_view)>;

} // namespace parasol
