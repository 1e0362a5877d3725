#include "core/simulation/memory.h"

#include "core/numbers/number_text.h"

#include <filesystem>
#include <fstream>
#include <limits>
#include <set>

#ifdef __linux__
#include <sys/resource.h>
#endif

namespace parasol {
namespace {

constexpr double unlimited = std::numeric_limits<double>::infinity();

#ifdef __linux__
/// From a file of lines such as "MemAvailable:  123 kB".
std::optional<double> bytesListedIn(const char* path, const std::string& key) {
    std::ifstream file(path);
    unsigned long long kilobytes = 0;
    for (std::string word; file >> word;)
        if (word == key && file >> kilobytes)
            return 1024 * static_cast<double>(kilobytes);
    return std::nullopt;
}

/// The limit of a container or a service: the smallest of this process's control group and those above it.
double limitOfControlGroup() {
    std::ifstream groups("/proc/self/cgroup");
    double limit = unlimited;
    for (std::string line; std::getline(groups, line);) {
        if (!line.starts_with("0::/"))
            continue;
        for (std::filesystem::path group = line.substr(4);; group = group.parent_path()) {
            if (unsigned long long bytes = 0; std::ifstream("/sys/fs/cgroup" / group / "memory.max") >> bytes)
                limit = std::min(limit, static_cast<double>(bytes));
            if (group.empty())
                break;
        }
    }
    return limit;
}

double freeBytes() {
    const auto used = [](const char* key) { return bytesListedIn("/proc/self/status", key).value_or(0); };
    const double swap = bytesListedIn("/proc/meminfo", "SwapFree:").value_or(0);
    double free = swap + std::min(bytesListedIn("/proc/meminfo", "MemAvailable:").value_or(unlimited),
                                  limitOfControlGroup() - used("VmRSS:"));
    for (const auto& [resource, key] : {std::pair(RLIMIT_AS, "VmSize:"), std::pair(RLIMIT_DATA, "VmData:")})
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            free = std::min(free, static_cast<double>(limit.rlim_cur) - used(key));
    return std::max(free, 0.0);
}
#else
double freeBytes() {
    return unlimited;
}
#endif

std::string sizeText(double bytes) {
    return bytes < 1e9 ? roundedText(bytes / 1e6, 3) + " MB" : roundedText(bytes / 1e9, 3) + " GB";
}

} // namespace

double bytesOf(const Scene& scene, const SimulationParts& parts) {
    const std::size_t variables = variableNames(scene.system).size();
    // A smooth curve also has a knot at each step, with the time, the state and the velocity.
    const auto curve = [&](std::size_t width) { return width + (parts.smooth ? 1 + 2 * width : 0); };
    std::set<double> stepsSeen;
    double numbers = 0;
    for (const Method& method : methodsOf(scene)) {
        // Methods of the same h share one exact curve.
        const bool exact = stepsSeen.insert(stepOf(scene, method)).second && parts.exact;
        const std::size_t inEachStep = variables + (exact ? curve(variables) : 0) +
                                       (parts.modified ? curve(variables) : 0) +
                                       (parts.full && hasAction(method) ? curve(2 * variables) : 0) +
                                       std::size_t(parts.parasite) + std::size_t(parts.energy);
        numbers += static_cast<double>(inEachStep) * static_cast<double>(stepCount(scene, method) + 1);
    }
    return numbers * static_cast<double>(scene.orbits.size() * sizeof(double));
}

TooLargeForMemory::TooLargeForMemory(double neededBytes, double freeBytes)
    : message_(std::make_shared<const std::string>("this scene needs " + sizeText(neededBytes) +
                                                   " of memory, and only " + sizeText(freeBytes) +
                                                   " are free; use fewer steps, orbits or methods")) {}

void requireMemory(double bytes) {
    if (bytes <= bytesWorthChecking)
        return;
    if (const double free = freeBytes(); bytes > free)
        throw TooLargeForMemory(bytes, free);
}

} // namespace parasol
