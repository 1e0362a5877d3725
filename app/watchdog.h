#pragma once

// Limits of time and memory for work that cannot be interrupted.

#include <string>
#include <thread>

namespace parasol {

/// Ends the process with a message and the exit code 1 if, while it lives, the time or the memory passes a limit.
/// It is the only way to stop a computation that cannot be interrupted.
class Watchdog {
public:
    Watchdog(double seconds, double megabytes, const std::string& subject, const std::string& advice);

private:
    std::jthread thread_;
};

} // namespace parasol
