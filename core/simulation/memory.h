#pragma once

// Whether a simulation fits into the memory that is free, found out before it runs.

#include "core/simulation/simulation.h"

#include <new>

namespace parasol {

/// Anything smaller is simply tried, since asking the system takes longer than a small simulation does.
constexpr double bytesWorthChecking = 64e6;

/// The least that the simulation holds if all its curves reach their end.
double bytesOf(const Scene& scene, const SimulationParts& parts);

class TooLargeForMemory : public std::bad_alloc {
public:
    TooLargeForMemory(double neededBytes, double freeBytes);
    const char* what() const noexcept override { return message_->c_str(); }

private:
    std::shared_ptr<const std::string> message_; ///< Shared, since copying an exception must not throw.
};

/// Throws TooLargeForMemory if the machine, or a limit on this process, is known to leave less than this.
void requireMemory(double bytes);

} // namespace parasol
