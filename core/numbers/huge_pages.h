#pragma once

// Memory for long runs and large bitmaps.

#include <cstddef>

namespace parasol {

constexpr std::size_t hugePageBytes = 2U << 20U;

/// Asks for huge pages where they fit into a block that has not been touched yet. Touching small pages for the first
/// time costs more than filling them. A system without them ignores this.
void preferHugePages(void* block, std::size_t bytes);

} // namespace parasol
