#include "core/studies/csv.h"

#include "core/studies/jobs.h"

#include <algorithm>
#include <vector>

namespace parasol {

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
