#pragma once

// Input beyond these is refused at once and by name.

#include <cstddef>

namespace parasol::limits {

constexpr std::size_t fileBytes = 10'000'000;
constexpr int fileNesting = 64;
constexpr std::size_t variables = 128;
constexpr std::size_t parameters = 256;
constexpr std::size_t vortices = 1024;
constexpr std::size_t orbits = 1000;
constexpr std::size_t methods = 4;
constexpr int order = 16;
constexpr std::size_t steps = 10'000'000;
constexpr std::size_t values = 100'000'000; ///< Steps × orbits × variables.
constexpr int mapSide = 4096;
constexpr int pictureSide = 16384;

} // namespace parasol::limits
