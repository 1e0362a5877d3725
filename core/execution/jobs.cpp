#include "core/execution/jobs.h"

#include "core/numbers/tape.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

namespace parasol {

std::size_t coreCount() {
    return std::max(1U, std::thread::hardware_concurrency());
}

void runJobs(std::size_t count, const JobRunner& runner, const std::stop_token& stop, const std::function<void()>& tick,
             std::size_t threads) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&](const JobRunner& own) {
        try {
            for (std::size_t job = next++; job < count && !stop.stop_requested(); job = next++)
                own(job);
        } catch (const Stopped&) {
            return;
        } catch (...) {
            next = count;
            throw;
        }
    };
    if (threads == 0)
        threads = coreCount();
    std::vector<std::future<void>> workers;
    try {
        while (workers.size() < std::min(threads, count))
            workers.push_back(std::async(std::launch::async, work, runner));
    } catch (const std::system_error&) {
        // There was no memory for another thread's stack. Those that have started take all the jobs.
        if (workers.empty())
            throw std::bad_alloc();
    }
    for (std::future<void>& worker : workers) {
        while (worker.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready)
            tick();
        worker.get();
    }
}

} // namespace parasol
