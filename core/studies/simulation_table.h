#pragma once

// A simulation as CSV.

#include "core/studies/simulation.h"

#include <functional>
#include <string_view>

namespace parasol {

/// Takes text in pieces, so that a long table is never in memory whole. Returns false to stop the writing.
using TextSink = std::function<bool(std::string_view)>;

/// CSV with a row for each method, orbit and step, and the columns of the parts that were computed.
/// A scene with `methods` has the columns `method` and `variant` too.
void writeCsv(const Simulation& simulation, const TextSink& sink);

/// A variable's column ends in `_` where the table has another of that name. One warning for each such column.
std::vector<std::string> columnWarningsOf(const Simulation& simulation);

} // namespace parasol
