#include "core/numbers/spectrum.h"

#include "core/numbers/vectors.h"

#include <Eigen/Eigenvalues>

#include <array>

namespace parasol {
namespace {

// Maps take these at every point, so two variables get closed forms.
std::array<std::complex<double>, 2> eigenvaluesOfTwo(std::span<const double> m) {
    const double sum = m[0] + m[3];
    const double mean = std::abs(sum) > 64 * roundoff * largestSize(m) ? sum / 2 : 0;
    const double discriminant = (m[0] - m[3]) * (m[0] - m[3]) / 4 + m[1] * m[2];
    const double root = std::sqrt(std::abs(discriminant));
    const std::complex<double> offset = discriminant > 0 ? std::complex(root, 0.0) : std::complex(0.0, root);
    return {mean + offset, mean - offset};
}

Eigen::MatrixXd transposeOf(std::span<const double> matrix, std::size_t size) {
    return Eigen::MatrixXd::Map(matrix.data(), Eigen::Index(size), Eigen::Index(size));
}

} // namespace

std::vector<std::complex<double>> eigenvaluesOf(std::span<const double> matrix, std::size_t size) {
    const double scale = largestSize(matrix);
    if (!(scale < 1e150))
        return {};
    if (scale == 0)
        return std::vector<std::complex<double>>(size);
    if (size == 2) {
        const auto pair = eigenvaluesOfTwo(matrix);
        return {pair.begin(), pair.end()};
    }
    const Eigen::RealSchur<Eigen::MatrixXd> schur(transposeOf(matrix, size), false);
    if (schur.info() != Eigen::Success)
        return {};
    const Eigen::MatrixXd& t = schur.matrixT();
    std::vector<std::complex<double>> values;
    for (Eigen::Index i = 0; i < t.rows(); i = std::ssize(values)) {
        if (i + 1 == t.rows() || t(i + 1, i) == 0)
            values.emplace_back(t(i, i));
        else
            for (const auto value : eigenvaluesOfTwo(std::array{t(i, i), t(i, i + 1), t(i + 1, i), t(i + 1, i + 1)}))
                values.push_back(value);
    }
    // A symmetry gives a double eigenvalue at zero, and rounding splits that by its own square root.
    for (std::complex<double>& value : values)
        if (std::abs(value.real()) < 1e-12 * scale || std::abs(value) < 1e-7 * scale)
            value.real(0);
    return values;
}

double growthRate(std::span<const double> matrix, std::size_t size) {
    if (size == 2)
        return largestSize(matrix) < 1e150 ? eigenvaluesOfTwo(matrix).front().real() : notANumber;
    double largest = notANumber;
    for (const std::complex<double> value : eigenvaluesOf(matrix, size))
        largest = std::fmax(largest, value.real());
    return largest;
}

double normAtLeast(double least, std::span<const double> matrix, std::size_t size) {
    double squares = 0;
    for (const double entry : matrix)
        squares += entry * entry;
    if (squares <= least * least)
        return least;
    if (size == 2) {
        const auto length = [](double x, double y) { return std::sqrt(x * x + y * y); };
        const std::span m = matrix;
        return std::max(least, (length(m[0] + m[3], m[1] - m[2]) + length(m[0] - m[3], m[1] + m[2])) / 2);
    }
    const Eigen::MatrixXd m = transposeOf(matrix, size);
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> gram(m.transpose().lazyProduct(m), Eigen::EigenvaluesOnly);
    return std::max(least, std::sqrt(gram.eigenvalues().maxCoeff()));
}

} // namespace parasol
