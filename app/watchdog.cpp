#include "app/watchdog.h"

#include "app/invocation.h"
#include "core/numbers/number_text.h"

#include <QFile>

#include <condition_variable>
#include <cstdlib>

#ifdef Q_OS_WIN
#include <windows.h>

#include <psapi.h>
#else
#include <sys/resource.h>
#endif

namespace parasol {
namespace {

double peakMegabytes() {
#ifdef Q_OS_WIN
    PROCESS_MEMORY_COUNTERS counters{};
    GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return static_cast<double>(counters.PeakWorkingSetSize) / 1e6;
#elif defined(Q_OS_LINUX)
    // getrusage would count the memory of the window that started this process.
    QFile status("/proc/self/status");
    const QByteArray text = status.open(QIODevice::ReadOnly) ? status.readAll() : QByteArray();
    return text.mid(text.indexOf("VmHWM:")).simplified().split(' ').value(1).toDouble() / 1e3;
#else
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1e6;
#endif
}

} // namespace

Watchdog::Watchdog(double seconds, double megabytes, const std::string& subject, const std::string& advice)
    : thread_([=](const std::stop_token& stop) {
          const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any wake;
          while (!wake.wait_for(lock, stop, std::chrono::milliseconds(20), [&] { return stop.stop_requested(); })) {
              const bool late = std::chrono::steady_clock::now() > deadline;
              if (!late && peakMegabytes() <= megabytes)
                  continue;
              const std::string limit = late ? "time limit of " + roundedText(seconds) + " s"
                                             : "memory limit of " + roundedText(megabytes) + " MB";
              complain(std::string(subject).append(" passed its ").append(limit).append("; ").append(advice));
              std::_Exit(static_cast<int>(Exit::Failure));
          }
      }) {}

} // namespace parasol
