#include "core/tables/csv.h"

#include "core/execution/jobs.h"

#include <algorithm>
#include <vector>

namespace parasol {

ColumnNames::ColumnNames(std::vector<std::string> own, const std::vector<std::string>& fixed) : names(std::move(own)) {
    for (std::string& name : names) {
        if (std::ranges::count(fixed, name) == 0)
            continue;
        std::string free = name;
        while (std::ranges::count(fixed, free) + std::ranges::count(names, free) > 0)
            free += '_';
        std::string& warning = warnings.emplace_back("the table has a column ");
        warning.append(name).append(" of its own, so the system's ").append(name).append(" is in the column ");
        warning += free;
        name = free;
    }
}

std::vector<std::string> methodColumns(bool withIndex) {
    return withIndex ? std::vector<std::string>{"method", "rule", "variant"} : std::vector<std::string>{"rule"};
}

bool writeLongTable(const TextSink& sink, std::size_t rows, std::size_t columns,
                    const std::function<void(CsvWriter&, std::size_t)>& writeCells) {
    // Some megabytes at a time: enough to pay for starting the threads.
    constexpr std::size_t blocksAtOnce = 16;
    const std::size_t rowsInBlock = 1 + 10'000 / columns;
    std::vector<std::string> blocks(blocksAtOnce);
    for (std::size_t first = 0; first < rows; first += blocksAtOnce * rowsInBlock) {
        const std::size_t count = std::min(blocksAtOnce, (rows - first + rowsInBlock - 1) / rowsInBlock);
        const auto writeBlock = [&](std::size_t block) {
            blocks[block].clear();
            const TextSink append = [&](std::string_view text) {
                blocks[block].append(text);
                return true;
            };
            CsvWriter csv(append);
            const std::size_t begin = first + block * rowsInBlock;
            for (std::size_t row = begin; row < std::min(rows, begin + rowsInBlock); ++row) {
                writeCells(csv, row);
                csv.endRow();
            }
            csv.flush();
        };
        runJobs(count, writeBlock, {}, [] {});
        for (std::size_t block = 0; block < count; ++block)
            if (!sink(blocks[block]))
                return false;
    }
    return true;
}

} // namespace parasol
