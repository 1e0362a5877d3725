#pragma once

// The vector instructions that maps can run on.

#include <string_view>
#include <vector>

namespace parasol {

enum class InstructionSet { Portable, Avx2, Avx512 };

/// Those that this build and this processor have, the fastest last.
std::vector<InstructionSet> availableInstructionSets();
std::string_view nameOf(InstructionSet set);

} // namespace parasol
