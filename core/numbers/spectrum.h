#pragma once

// Eigenvalues and norms of square matrices that are given row by row.

#include <complex>
#include <span>
#include <vector>

namespace parasol {

/// None if the matrix is not finite. A real part that is only rounding is made zero.
std::vector<std::complex<double>> eigenvaluesOf(std::span<const double> matrix, std::size_t size);

/// The largest real part of an eigenvalue, or NaN.
double growthRate(std::span<const double> matrix, std::size_t size);

/// The larger of `least` and the matrix's spectral norm, which is often not needed to tell.
double normAtLeast(double least, std::span<const double> matrix, std::size_t size);

} // namespace parasol
