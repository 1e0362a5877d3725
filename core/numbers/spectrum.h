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

/// The largest 2-norm in a long sequence of square matrices. Few of them need their singular values.
class LargestNorm {
public:
    explicit LargestNorm(std::size_t size);

    void restart(double least);
    void add(std::span<const double> matrix);
    double value();

private:
    bool exceeds(std::span<const double> matrix);

    std::size_t size_;
    std::size_t capacity_;
    double largest_ = 0;
    std::vector<double> waiting_;
    std::vector<std::pair<double, std::size_t>> bounds_; ///< The squared Frobenius norm of each, and its place.
    std::vector<double> gram_;
};

} // namespace parasol
