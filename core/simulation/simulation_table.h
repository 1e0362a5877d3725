#pragma once

// A simulation as CSV.

#include "core/simulation/simulation.h"
#include "core/tables/text_sink.h"

namespace parasol {

/// CSV with a row for each method, orbit and step, and the columns of the parts that were computed.
/// A scene with `methods` has the columns `method` and `variant` too.
void writeCsv(const Simulation& simulation, const TextSink& sink);

/// A variable's column ends in `_` where the table has another of that name. One warning for each such column.
std::vector<std::string> columnWarningsOf(const Simulation& simulation);

} // namespace parasol
