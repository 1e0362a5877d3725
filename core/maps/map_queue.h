#pragma once

// The points of a map, handed out to threads as they ask. A point's value depends on that point alone, so the map does
// not depend on who asks when.

#include "core/maps/stability_map.h"

#include <array>
#include <atomic>

namespace parasol {

struct MapPoint {
    std::size_t cell = 0; ///< Its index among the values.
    double x = 0;
    double y = 0;
};

class MapQueue {
public:
    /// CoarseToFine hands out ever finer grids, so that a map which is cut short still covers its whole region.
    enum class Order { ByRows, CoarseToFine };

    /// The map must outlive the queue.
    MapQueue(StabilityMap& map, Order order);

    /// One thread's share. It takes so many points from the queue at a time.
    class Cursor {
    public:
        Cursor(MapQueue& queue, std::size_t batch)
            : queue_(queue), batch_(batch), tally_(queue.tallies_[queue.cursors_++ % queue.tallies_.size()].count) {}

        std::optional<MapPoint> take();
        void settle(const MapPoint& point, double value);

    private:
        MapQueue& queue_;
        std::size_t batch_;
        std::atomic<std::size_t>& tally_;
        std::size_t next_ = 0;
        std::size_t end_ = 0;
    };

    std::size_t settled() const;

    /// Gives each point that is not settled a value from its neighbours. For CoarseToFine, once the threads have ended.
    void fillGaps();

private:
    /// It has a cache line to itself. Threads that counted in one would spend a quick map waiting for it.
    struct alignas(64) Counter {
        std::atomic<std::size_t> count = 0;
    };

    StabilityMap& map_;
    std::vector<double> xs_;
    std::vector<double> ys_;
    std::vector<std::size_t> cells_; ///< Empty for ByRows, as is the next.
    std::vector<char> known_;
    std::atomic<std::size_t> cursors_ = 0;
    Counter taken_;
    std::array<Counter, 16> tallies_; ///< Of the settled points.
};

} // namespace parasol
