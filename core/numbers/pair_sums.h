#pragma once

// Sums over all pairs of points in the complex plane, on vector lanes, for plain numbers and for series.

#include "core/numbers/lanes.h"

namespace parasol {

/// Σ sₖ/(zⱼ − zₖ) over k ≠ j, for each j. `positions` holds x1, y1, x2, … for one coefficient after another, and so
/// does the result, from the coefficient `firstOutput` on. The memory needed grows like the number of points.
Vector<double> sumsOverPairs(std::span<const double> strengths, std::span<const double> positions,
                             const Expansion& expansion, std::size_t firstOutput, const std::stop_token& stop,
                             const LaneKernels& kernels = fastestKernels());

} // namespace parasol
