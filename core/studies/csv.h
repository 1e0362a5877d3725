#pragma once

// CSV in pieces, with numbers that read back exactly.

#include "core/numbers/number_text.h"
#include "core/studies/simulation_table.h"

#include <cmath>
#include <utility>

namespace parasol {

/// Writes cells to a sink, some rows at a time. No cell needs quotes: names have no commas.
class CsvWriter {
public:
    explicit CsvWriter(const TextSink& sink) : sink_(sink) {}

    void text(std::string_view cell) { pending_.append(cell).push_back(','); }
    void count(std::size_t cell) { text(std::to_string(cell)); }

    /// A value that is not finite leaves the cell empty.
    void number(double cell) { text(std::isfinite(cell) ? exactText(cell + 0.0) : ""); }

    /// The cell `rule`; with an index, `method` before it and `variant` after it.
    void method(const Method& cell, std::optional<std::size_t> index) {
        if (index)
            count(*index);
        text(cell.name);
        if (index)
            text(rowOf(cell.variant).name);
    }

    /// False once the sink has refused.
    bool endRow() {
        pending_.back() = '\n';
        return pending_.size() < 65536 || flush();
    }

    bool flush() { return sink_(std::exchange(pending_, {})); }

private:
    const TextSink& sink_;
    std::string pending_;
};

} // namespace parasol
