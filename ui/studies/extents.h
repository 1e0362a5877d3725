#pragma once

// The ranges of the results, from which the axes are chosen.

#include "core/simulation/simulation.h"
#include "ui/view/view.h"

#include <limits>

namespace parasol {

struct Range {
    double least = std::numeric_limits<double>::infinity();
    double most = -std::numeric_limits<double>::infinity();

    bool empty() const { return least > most; }
    bool holds(double value) const { return value >= least && value <= most; }
    void include(double value) {
        least = std::min(least, value);
        most = std::max(most, value);
    }
    void include(const Range& other) {
        least = std::min(least, other.least);
        most = std::max(most, other.most);
    }

    /// One whole turn for an angle that is wrapped.
    Range shownWith(Wrap wrap) const;

    /// With a margin on both sides, and never too narrow to draw.
    Range padded(double margin) const;
};

/// What the axes need to know of a simulation, found on the worker so that the GUI thread scans no data.
/// A curve that blows up is left out where it leaves the others behind.
struct Extents {
    struct OfOrbit {
        std::vector<Range> variables;
        Range parasite; ///< These two hold positive values only.
        Range drift;
    };

    std::vector<OfOrbit> orbits;
    /// The indices of the methods and orbits whose points or modified curve fail, or leave the exact curve far behind.
    std::vector<std::pair<std::size_t, std::size_t>> blownUp;
    double largestRate = 0; ///< Apart from the highest tenth.
};

Extents extentsOf(const Simulation& simulation);

/// The extents of a simulation in a moving frame, given those in the fixed one. In a moving frame a curve may stand
/// still, and then cannot tell how far the points have strayed.
Extents extentsInFrame(const Simulation& seen, const Extents& fixed);

/// Whether the ranges that suit a scene without units suit a quantity of this size.
inline bool isOrdinarySize(double size) {
    return size > 1e-3 && size < 1e3;
}

/// How far some columns of a track, taken as a vector, are from their first values.
double driftAt(const Track& track, std::size_t step, std::size_t firstColumn, std::size_t columns = 1);

/// The predicted size |y| of the parasite.
double predictedSize(const Track& full, std::size_t step);

/// The part of the plane that holds the starts and the blob, the orbits if there are extents for this scene, and the
/// blob's images if their range in each variable is given.
Region fittedRegion(const Scene& scene, const View& view, const Extents* extents,
                    std::span<const Range> blobImages = {});

} // namespace parasol
