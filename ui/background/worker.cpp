#include "ui/background/worker.h"

#include "core/simulation/memory.h"
#include "ui/view/words.h"

#ifdef Q_OS_LINUX
#include <unistd.h>
#endif

namespace parasol {

Worker::Worker(Priority priority) : priority_(priority) {
    graceTimer_.setSingleShot(true);
    graceTimer_.setTimerType(Qt::PreciseTimer);
    connect(&graceTimer_, &QTimer::timeout, this, [this] { stopUnless(newest_); });
    connect(this, &Worker::posted, this, &Worker::runPosted, Qt::QueuedConnection);
}

Worker::~Worker() {
    {
        const std::scoped_lock lock(mutex_);
        quitting_ = true;
        stopRunning_.request_stop();
    }
    wake_.notify_one();
    if (thread_.joinable())
        thread_.join();
}

void Worker::submit(Job job, Handover handover) {
    // Most of a window's workers never get a job.
    try {
        if (!thread_.joinable())
            thread_ = std::thread([this] { serve(); });
    } catch (const std::system_error&) {
        // A thread needs memory for its stack.
        post([this] { emit ranOutOfMemory(outOfMemoryText); });
        return;
    }
    bool replacesWaiting = false;
    {
        const std::scoped_lock lock(mutex_);
        replacesWaiting = waiting_.has_value();
        waiting_ = {++newest_, std::move(job)};
    }
    wake_.notify_one();
    if (handover == Handover::Replace)
        dropSuperseded();
    else if (!replacesWaiting)
        graceTimer_.start(handover == Handover::Hurry ? 20 : 170);
    progress_ = 0;
    emit activityChanged();
}

void Worker::dropSuperseded() {
    oldestDelivered_ = std::max(oldestDelivered_, newest_);
    stopUnless(newest_);
}

void Worker::cancel() {
    {
        const std::scoped_lock lock(mutex_);
        if (std::exchange(waiting_, std::nullopt))
            finished_ = newest_;
        stopRunning_.request_stop();
    }
    emit activityChanged();
}

void Worker::discard() {
    oldestDelivered_ = newest_ + 1;
    cancel();
}

void Worker::stopUnless(quint64 id) {
    const std::scoped_lock lock(mutex_);
    if (running_ != id)
        stopRunning_.request_stop();
}

// Results pass under our own mutex, which a thread sanitizer can see, and Qt's queue only wakes the GUI thread.
void Worker::post(std::function<void()> action) {
    {
        const std::scoped_lock lock(mutex_);
        posted_.push_back(std::move(action));
    }
    emit posted(QPrivateSignal());
}

void Worker::runPosted() {
    std::unique_lock lock(mutex_);
    const auto actions = std::exchange(posted_, {});
    lock.unlock();
    for (const auto& action : actions)
        action();
}

void Worker::serve() {
#ifdef Q_OS_LINUX
    // On Linux this concerns the one thread, and the threads that a study starts from it.
    [[maybe_unused]] const int niceness = nice(priority_ == Priority::Background ? 10 : 1);
#endif
    while (true) {
        std::unique_lock lock(mutex_);
        wake_.wait(lock, [this] { return quitting_ || waiting_; });
        if (quitting_)
            return;
        const Ticket ticket = *std::exchange(waiting_, std::nullopt);
        const quint64 id = running_ = ticket.id;
        stopRunning_ = {};
        const std::stop_token stop = stopRunning_.get_token();
        lock.unlock();

        const Deliver deliver = [&](std::function<void()> action) {
            post([this, id, action = std::move(action)] {
                if (id >= oldestDelivered_)
                    action();
            });
        };
        const auto report = [&](double fraction) {
            deliver([this, fraction] {
                progress_ = fraction;
                emit activityChanged();
            });
        };
        try {
            ticket.job({stop, report}, deliver);
        } catch (const TooLargeForMemory& error) {
            deliver([this, message = sentenceOf(error.what())] { emit ranOutOfMemory(message); });
        } catch (const std::bad_alloc&) {
            deliver([this] { emit ranOutOfMemory(outOfMemoryText); });
        } catch (const std::exception& error) {
            deliver([this, message = QString(error.what())] { emit failed(message); });
        }
        post([this, id] {
            finished_ = std::max(finished_, id);
            emit activityChanged();
        });
    }
}

} // namespace parasol
