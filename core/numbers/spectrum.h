#pragma once

// Eigenvalues and norms of square matrices that are given row by row. Work on a large one throws Stopped if asked to.

#include <complex>
#include <span>
#include <stop_token>
#include <vector>

namespace parasol {

/// None if the matrix is not finite. A real part that is only rounding is made zero.
std::vector<std::complex<double>> eigenvaluesOf(std::span<const double> matrix, std::size_t size,
                                                const std::stop_token& stop = {});

/// The largest real part of an eigenvalue, or NaN.
double growthRate(std::span<const double> matrix, std::size_t size, const std::stop_token& stop = {});

/// The larger of `least` and the matrix's spectral norm, which is often not needed to tell.
double normAtLeast(double least, std::span<const double> matrix, std::size_t size, const std::stop_token& stop = {});

/// The largest 2-norm in a long sequence of square matrices. Few of them need their singular values.
class LargestNorm {
public:
    explicit LargestNorm(std::size_t size, std::stop_token stop = {});

    void restart(double least);
    void add(std::span<const double> matrix);
    double value();

private:
    bool exceeds(std::span<const double> matrix);

    std::size_t size_;
    std::stop_token stop_;
    std::size_t capacity_;
    double largest_ = 0;
    std::vector<double> waiting_;
    std::vector<std::pair<double, std::size_t>> bounds_; ///< The squared Frobenius norm of each, and its place.
    std::vector<double> gram_;
};

} // namespace parasol
