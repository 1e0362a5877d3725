#include "tests/fuzz/properties.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace parasol::test;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    if (!formulaReaderHolds(bytes) || !sceneReaderHolds(bytes) || !tableReaderHolds(bytes))
        std::abort();
    return 0;
}
