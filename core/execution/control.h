#pragma once

// How a caller stops a study, and hears of its progress.

#include <functional>
#include <stop_token>

namespace parasol {

/// How a caller watches and stops a study. A stopped study returns what it has within a few milliseconds.
struct Control {
    std::stop_token stop{};
    std::function<void(double fraction)>
        progress{}; ///< Optional; called on the caller's thread, some 20 times a second.
};

/// Receives partial results on the caller's thread: after each stage, and some 20 times a second within one.
template <class Result>
using PartialResults = std::function<void(const Result&)>;

} // namespace parasol
