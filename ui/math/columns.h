#pragma once

// The columns of an array or a table, as in {l|cc}.

#include <QString>

#include <optional>
#include <vector>

namespace parasol::tex {

struct Columns {
    QString alignments{};             ///< One of l, c and r for each column.
    std::vector<std::size_t> rules{}; ///< For each upright line, the number of columns on its left.
};

/// Takes what stands between the braces. Empty if that names no column, or one of an unknown kind.
std::optional<Columns> columnsOf(QStringView typed);

} // namespace parasol::tex
