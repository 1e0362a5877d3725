#include "core/numbers/huge_pages.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace parasol {

void preferHugePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
    if (std::align(hugePageBytes, hugePageBytes, block, bytes))
        madvise(block, bytes - bytes % hugePageBytes, MADV_HUGEPAGE);
#endif
}

} // namespace parasol
