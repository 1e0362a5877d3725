#include "core/scene/point_table.h"

#include "core/formula/formula.h"
#include "core/formula/text.h"
#include "core/scene/encoding.h"
#include "core/scene/limits.h"

#include <algorithm>
#include <numeric>

namespace parasol {
namespace {

using Cells = std::vector<std::string>;

[[noreturn]] void failAt(std::size_t line, const std::string& message) {
    throw InputError({"line " + std::to_string(line + 1), message});
}

/// Quotes protect a separator. Empty cells at either end are dropped, and with spaces all empty cells are.
Cells cellsOf(std::string_view line, char separator) {
    Cells cells(1);
    bool quoted = false;
    for (const char character : line) {
        if (character == '"')
            quoted = !quoted;
        else if (character == separator && !quoted)
            cells.emplace_back();
        else
            cells.back() += character;
    }
    for (std::string& cell : cells)
        cell = std::string(text::trimmed(cell));
    if (separator == ' ')
        std::erase(cells, "");
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    cells.erase(cells.begin(), std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); }));
    return cells;
}

/// Whether the cell is meant as a number, even a mistyped one.
bool looksNumeric(std::string_view cell) {
    for (const std::string_view sign : {"-", "+", "−", "(", "."})
        if (cell.starts_with(sign))
            cell.remove_prefix(sign.size());
    return cell == "pi" || cell.starts_with("pi/") || cell.starts_with("π") ||
           (!cell.empty() && cell.front() >= '0' && cell.front() <= '9');
}

/// The separator that gives the last row, which is data, the right number of cells; or else the likeliest one.
char separatorOf(std::string_view lastRow, std::size_t columns) {
    for (const char separator : {'\t', ';'})
        if (cellsOf(lastRow, separator).size() > 1)
            return separator;
    const Cells bySpaces = cellsOf(lastRow, ' ');
    const auto dangles = [](const std::string& cell) { return cell.starts_with(',') || cell.ends_with(','); };
    const bool spaced = bySpaces.size() == columns && std::ranges::none_of(bySpaces, dangles);
    return spaced || lastRow.find(',') == std::string_view::npos ? ' ' : ',';
}

/// For each wanted column, its place in a header that names them all; empty for any other line.
std::vector<std::size_t> placesIn(Cells header, std::span<const std::string> columns) {
    std::vector<std::size_t> places;
    for (const std::string& column : columns) {
        // Our own tables add _ to the name of a variable that they also have a column of.
        const bool renamed = std::ranges::count(header, column + '_') > std::ranges::count(columns, column + '_');
        auto found = std::ranges::find(header, renamed ? column + '_' : column);
        if (found == header.end())
            found = std::ranges::find(header, text::lowerCase(column), text::lowerCase);
        if (found == header.end())
            return {};
        found->clear();
        places.push_back(static_cast<std::size_t>(found - header.begin()));
    }
    return places;
}

/// Whether some number in the table shows its comma to be a decimal one, which settles what 1,500 means.
bool hasDecimalComma(std::span<const std::string_view> lines, char separator) {
    for (const std::string_view line : lines)
        for (const std::string& cell : cellsOf(line, separator))
            if (const std::size_t comma = cell.find(',');
                comma != std::string::npos && looksNumeric(cell) && !mayGroupThousands(cell, comma))
                return true;
    return false;
}

double numberIn(std::string cell, bool decimalComma, std::size_t line) {
    if (const std::size_t point = cell.find('.');
        decimalComma && point != std::string::npos && mayGroupThousands(cell, point))
        failAt(line, text::inQuotes(cell) + " is ambiguous among decimal commas: leave out any thousands separator");
    if (decimalComma)
        std::ranges::replace(cell, ',', '.');
    try {
        return parseNumber(cell);
    } catch (const InputError& error) {
        failAt(line, error.problem().message);
    }
}

} // namespace

std::vector<std::vector<double>> readPointTable(std::string_view bytes, std::span<const std::string> columns) {
    const std::string table = text::encodeUtf8(decodeFile(bytes));
    std::vector<std::string_view> lines;
    for (std::size_t begin = 0; begin < table.size();) {
        const std::size_t end = std::min(table.find('\n', begin), table.size());
        lines.push_back(std::string_view(table).substr(begin, end - begin));
        begin = end + 1;
    }
    while (!lines.empty() && lines.back().find_first_not_of(" \t;,\"") == std::string_view::npos)
        lines.pop_back();
    const char separator = lines.empty() ? ' ' : separatorOf(lines.back(), columns.size());
    const bool decimalComma = hasDecimalComma(lines, separator);

    std::vector<std::size_t> places(columns.size());
    std::iota(places.begin(), places.end(), std::size_t{0});
    std::size_t width = columns.size();
    std::vector<std::vector<double>> rows;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const Cells cells = cellsOf(lines[line], separator);
        const auto numbers = static_cast<std::size_t>(std::ranges::count_if(cells, looksNumeric));
        // Above the numbers there may be a title and a header; a title is mostly words, or is a single cell.
        const bool title = rows.empty() && (2 * numbers < cells.size() || cells.size() == 1) && line + 1 < lines.size();
        if (const auto named = rows.empty() ? placesIn(cells, columns) : std::vector<std::size_t>(); !named.empty()) {
            places = named;
            width = cells.size();
            continue;
        }
        if (cells.empty() || (title && cells.size() != width) || (rows.empty() && numbers == 0))
            continue;
        if (cells.size() != width)
            failAt(line, "has " + text::counted(cells.size(), "cell") + ", but needs " + text::grouped(width) +
                             ", for " + text::listOf(columns, "and") +
                             (separator == ',' ? "; with decimal commas, separate cells by semicolons or tabs" : ""));
        if (rows.size() == limits::orbits)
            failAt(line, "there are more rows than the limit of " + text::grouped(limits::orbits));
        std::vector<double>& row = rows.emplace_back();
        for (const std::size_t place : places)
            row.push_back(numberIn(cells[place], decimalComma, line));
    }
    if (rows.empty())
        throw InputError({"", "there is no row of numbers; each row needs " + text::listOf(columns, "and")});
    return rows;
}

} // namespace parasol
