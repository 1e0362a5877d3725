#include "core/numbers/pair_sums.h"

#include "core/numbers/vectors.h"

namespace parasol {

Vector<double> sumsOverPairs(std::span<const double> strengths, std::span<const double> positions,
                             const Expansion& expansion, std::size_t firstOutput, const std::stop_token& stop,
                             const LaneKernels& kernels) {
    const std::size_t bodies = strengths.size();
    const std::size_t stride = (bodies + pairBlock - 1) / pairBlock * pairBlock;
    const std::size_t coefficients = expansion.size();
    const std::size_t outputs = coefficients - firstOutput;
    const std::size_t numbers = (1 + 2 * coefficients + 2 * outputs) * stride + 6 * pairBlock * coefficients;
    Vector<double> storage(numbers + pairBlock);
    void* start = storage.data();
    std::size_t room = storage.size() * sizeof(double);
    auto* const ownStrengths = static_cast<double*>(std::align(64, numbers * sizeof(double), start, room));
    double* const ownPositions = ownStrengths + stride;
    double* const ownSums = ownPositions + 2 * coefficients * stride;

    // A power of two, which keeps the squares of the distances within the range of doubles.
    const double size = largestSize(positions.first(2 * bodies));
    const double scale = std::isnormal(size) && (size > 1e50 || size < 1e-50) ? std::ldexp(1.0, -std::ilogb(size)) : 1;
    std::ranges::copy(strengths, ownStrengths);
    for (std::size_t c = 0; c < coefficients; ++c)
        for (std::size_t j = 0; j < bodies; ++j) {
            ownPositions[2 * c * stride + j] = scale * positions[2 * (c * bodies + j)];
            ownPositions[(2 * c + 1) * stride + j] = scale * positions[2 * (c * bodies + j) + 1];
        }

    const PairRows rows{stride,       coefficients, firstOutput, expansion.factors().data(),    expansion.ends().data(),
                        ownStrengths, ownPositions, ownSums,     ownSums + 2 * outputs * stride};
    // About a millisecond of work between two looks at the stop.
    const std::size_t rowsAtOnce = 1 + 1'000'000 / (1 + stride * (1 + expansion.factors().size()));
    for (std::size_t first = 1; first < bodies; first += rowsAtOnce) {
        throwIfStopped(stop);
        kernels.addPairRows(rows, first, std::min(bodies, first + rowsAtOnce));
    }

    Vector<double> sums(2 * bodies * outputs);
    for (std::size_t c = 0; c < outputs; ++c)
        for (std::size_t j = 0; j < bodies; ++j) {
            sums[2 * (c * bodies + j)] = scale * ownSums[2 * c * stride + j];
            sums[2 * (c * bodies + j) + 1] = scale * ownSums[(2 * c + 1) * stride + j];
        }
    return sums;
}

} // namespace parasol
