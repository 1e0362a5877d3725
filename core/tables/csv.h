#pragma once

// CSV in pieces, with numbers that read back exactly.

#include "core/integrators/method.h"
#include "core/numbers/number_text.h"
#include "core/tables/text_sink.h"

#include <array>
#include <charconv>
#include <cmath>
#include <functional>

namespace parasol {

/// The columns of the user's own names, in a table that also has columns with fixed names.
struct ColumnNames {
    /// A name that is taken gets `_` at its end until it is free.
    ColumnNames(std::vector<std::string> own, const std::vector<std::string>& fixed);

    std::vector<std::string> names;
    std::vector<std::string> warnings; ///< One for each name that was changed.
};

/// The fixed columns that CsvWriter::method() fills.
std::vector<std::string> methodColumns(bool withIndex);

/// Writes cells to a sink, some rows at a time. No cell needs quotes: names have no commas.
class CsvWriter {
public:
    explicit CsvWriter(const TextSink& sink) : sink_(sink) {}

    void text(std::string_view cell) { pending_.append(cell).push_back(','); }
    void texts(std::span<const std::string> cells) {
        for (const std::string& cell : cells)
            text(cell);
    }
    void count(std::size_t cell) { digits(cell); }

    /// As exactText() has it. A value that is not finite leaves the cell empty.
    void number(double cell) {
        if (std::isfinite(cell))
            digits(cell + 0.0);
        else
            text({});
    }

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

    bool flush() {
        const bool taken = sink_(pending_);
        pending_.clear();
        return taken;
    }

private:
    /// Without a string of its own, since a table can have many million numbers.
    template <class Number>
    void digits(Number cell) {
        std::array<char, 32> buffer{};
        text({buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), cell).ptr});
    }

    const TextSink& sink_;
    std::string pending_;
};

/// Writes so many rows of about so many cells. Digits take a third of a long run's time, so all cores find them:
/// `writeCells` gives the cells of a row, and is called from several threads at once. False once the sink has refused.
bool writeLongTable(const TextSink& sink, std::size_t rows, std::size_t columns,
                    const std::function<void(CsvWriter& csv, std::size_t row)>& writeCells);

} // namespace parasol
