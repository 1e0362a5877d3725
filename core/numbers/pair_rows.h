#pragma once

// The arrays of a sum over pairs, as the inner loops want them.

#include "core/numbers/expansion.h"

namespace parasol {

/// So many pairs are worked on at once.
constexpr std::size_t pairBlock = 8;

/// Each array begins on 64 bytes. A row has a number for each body, and zeros up to the stride.
struct PairRows {
    std::size_t stride;
    std::size_t coefficients;
    std::size_t firstOutput;
    const Factors* factors;
    const std::uint32_t* ends;
    const double* strengths;
    const double* positions; ///< For each coefficient, a row of x and a row of y.
    double* sums;            ///< The same, from the first output on.
    double* scratch;         ///< 6 · pairBlock numbers for each coefficient.
};

/// Adds all pairs of the bodies from `first` to `end` with those before them.
using AddPairRows = void (*)(const PairRows& rows, std::size_t first, std::size_t end);

/// A state of x1, y1, x2, …, and then a row of `columns` small displacements for each of those. No array is aligned.
struct PairMotion {
    std::size_t bodies;
    std::size_t columns;
    const double* strengths;
    const double* state;
    double ofState;         ///< The rate of x + iy is i times this times the conjugate of Σ sₖ/(zⱼ − zₖ).
    double ofDisplacements; ///< That of a displacement is the same for the change of that sum.
    double* rates;          ///< Zero at first.
    std::size_t firstBody;  ///< Only the pairs whose later body is from this one to before the next are added.
    std::size_t endBody;
};

} // namespace parasol
