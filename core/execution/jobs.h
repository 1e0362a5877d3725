#pragma once

// A study's work spread over the cores.

#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>
#include <stop_token>

namespace parasol {

using JobRunner = std::function<void(std::size_t job)>;

std::size_t coreCount();

/// Starts the jobs from 0 up on several threads, or on all cores for 0. Each thread gets its own copy of the runner.
/// The calling thread waits, and calls `tick` some 20 times a second. A job may throw Stopped to end early; any other
/// exception ends the work and is thrown again here.
void runJobs(std::size_t count, const JobRunner& runner, const std::stop_token& stop, const std::function<void()>& tick,
             std::size_t threads = 0);

/// A value that the first job to need it makes, and that every job gets a copy of.
template <class T>
class OnDemand {
public:
    explicit OnDemand(std::function<T()> make) : make_(std::move(make)) {}

    T copy() const {
        const std::scoped_lock lock(mutex_);
        if (!value_)
            value_.emplace(make_());
        return *value_;
    }

private:
    std::function<T()> make_;
    mutable std::mutex mutex_;
    mutable std::optional<T> value_;
};

} // namespace parasol
