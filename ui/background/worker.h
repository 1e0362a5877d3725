#pragma once

// A thread for work that the window must not wait for.

#include "core/execution/control.h"

#include <QObject>
#include <QTimer>

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

namespace parasol {

constexpr auto outOfMemoryText =
    "There is not enough memory, so the picture is incomplete. Use fewer steps, orbits or panels.";

/// Runs one job at a time off the GUI thread, and the newest job wins.
class Worker : public QObject {
    Q_OBJECT

public:
    /// Runs a function on the GUI thread, unless the job is stale by then.
    using Deliver = std::function<void(std::function<void()>)>;
    using Job = std::function<void(const Control&, const Deliver&)>;

    enum class Priority { Normal, Background };

    enum class Handover {
        Replace, ///< Earlier jobs are stopped, and their results are dropped.
        Follow,  ///< For a drag: a running job gets a moment to show its result, or none would ever arrive.
        Hurry,   ///< Like Follow, but the running job gets only one frame, since it shows its main result early.
    };

    explicit Worker(Priority priority = Priority::Normal);
    ~Worker() override;

    void submit(Job job, Handover handover = Handover::Replace);

    /// Drops every job but the newest.
    void dropSuperseded();

    /// Stops the newest job too; it may still deliver what it has.
    void cancel();

    /// Stops all jobs, and delivers nothing more.
    void discard();

    bool busy() const { return finished_ != newest_; }
    double progress() const { return progress_; }

signals:
    void activityChanged();
    void failed(const QString& message);
    void ranOutOfMemory(const QString& message);
    void posted(QPrivateSignal);

private:
    struct Ticket {
        quint64 id;
        Job job;
    };

    void serve();
    void post(std::function<void()> action);
    void runPosted();
    void stopUnless(quint64 id);

    [[maybe_unused]] Priority priority_;

    // These belong to the GUI thread.
    quint64 newest_ = 0;
    quint64 oldestDelivered_ = 0;
    quint64 finished_ = 0;
    double progress_ = 0;
    QTimer graceTimer_;

    std::mutex mutex_;
    std::condition_variable wake_;
    std::optional<Ticket> waiting_;
    std::vector<std::function<void()>> posted_;
    quint64 running_ = 0;
    std::stop_source stopRunning_;
    bool quitting_ = false;
    std::thread thread_;
};

} // namespace parasol
