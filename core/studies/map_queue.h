#pragma once

// The points of a map, handed out to threads as they ask. A point's value depends on that point alone, so the map does
// not depend on who asks when.

#include "core/studies/stability_map.h"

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
        Cursor(MapQueue& queue, std::size_t batch) : queue_(queue), batch_(batch) {}

        std::optional<MapPoint> take();
        void settle(const MapPoint& point, double value);

    private:
        MapQueue& queue_;
        std::size_t batch_;
        std::size_t next_ = 0;
        std::size_t end_ = 0;
    };

    std::size_t settled() const { return settled_; }

    /// Gives each point that is not settled a value from its neighbours. For CoarseToFine, once the threads have ended.
    void fillGaps();

private:
    StabilityMap& map_;
    std::vector<double> xs_;
    std::vector<double> ys_;
    std::vector<std::size_t> cells_; ///< Empty for ByRows, as is the next.
    std::vector<char> known_;
    std::atomic<std::size_t> taken_ = 0;
    std::atomic<std::size_t> settled_ = 0;
};

} // namespace parasol
