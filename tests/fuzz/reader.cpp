#include "tests/fuzz/properties.h"

#include <cstdint>
#include <cstdlib>

/// The build names one of the properties.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (!parasol::test::PARASOL_PROPERTY({reinterpret_cast<const char*>(data), size}))
        std::abort();
    return 0;
}
