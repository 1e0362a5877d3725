#include "core/numbers/instruction_set.h"

#include <array>

namespace parasol {

std::vector<InstructionSet> availableInstructionSets() {
    std::vector sets{InstructionSet::Portable};
#ifdef PARASOL_X86_LANES
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        sets.push_back(InstructionSet::Avx2);
    if (__builtin_cpu_supports("avx512f"))
        sets.push_back(InstructionSet::Avx512);
#endif
    return sets;
}

std::string_view nameOf(InstructionSet set) {
    constexpr std::array<std::string_view, 3> names{"portable", "AVX2", "AVX-512"};
    return names.at(static_cast<std::size_t>(set));
}

} // namespace parasol
