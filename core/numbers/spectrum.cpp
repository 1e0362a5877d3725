#include "core/numbers/spectrum.h"

#include "core/numbers/tape.h"
#include "core/numbers/vectors.h"

#include <Eigen/Eigenvalues>

#include <array>
#include <numeric>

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

/// One of Eigen's decompositions cannot be stopped, and beyond this size it takes long enough to be noticed.
constexpr std::size_t largestAtOnce = 96;

/// Householder's reduction to Hessenberg form, a column at a time.
void reduceToHessenberg(Eigen::MatrixXd& m, const std::stop_token& stop) {
    const Eigen::Index n = m.rows();
    Eigen::VectorXd work(n);
    for (Eigen::Index column = 0; column + 2 < n; ++column) {
        throwIfStopped(stop);
        const Eigen::Index rest = n - column - 1;
        Eigen::VectorXd essential(rest - 1);
        double weight = 0;
        double lead = 0;
        m.col(column).tail(rest).makeHouseholder(essential, weight, lead);
        m.bottomRightCorner(rest, rest).applyHouseholderOnTheLeft(essential, weight, work.data());
        m.rightCols(rest).applyHouseholderOnTheRight(essential, weight, work.data());
        m.col(column).tail(rest).setZero();
        m(column + 1, column) = lead;
    }
}

/// Block triangular, with the eigenvalues of the matrix in blocks of one or two rows. Empty if that fails.
Eigen::MatrixXd schurFormOf(Eigen::MatrixXd m, const std::stop_token& stop) {
    using Schur = Eigen::RealSchur<Eigen::MatrixXd>;
    if (std::size_t(m.rows()) <= largestAtOnce) {
        for (int attempt = 1; attempt <= 4; ++attempt) {
            if (const Schur schur(m, false); schur.info() == Eigen::Success)
                return schur.matrixT();
            // The iteration can cycle where eigenvalues come in fours, as ±a ± ib. A reflection starts it elsewhere.
            const Eigen::VectorXd normal =
                (attempt * Eigen::VectorXd::LinSpaced(m.rows(), 1, double(m.rows())).array().square())
                    .sin()
                    .matrix()
                    .normalized();
            m -= 2 * normal * (normal.transpose() * m).eval();
            m -= 2 * (m * normal).eval() * normal.transpose();
        }
        return {};
    }
    reduceToHessenberg(m, stop);
    // An iteration that is cut short leaves a similar matrix, unless it has shifted it, as it does in its tenth sweep.
    const int sweepsAtOnce = m.rows() > 400 ? 4 : 9;
    const int mostRoundsInVain = 36 / sweepsAtOnce;
    int inVain = 0;
    for (Eigen::Index open = m.rows(); open > 2;) {
        throwIfStopped(stop);
        Schur schur(open);
        if (inVain < mostRoundsInVain)
            schur.setMaxIterations(sweepsAtOnce);
        schur.computeFromHessenberg(m.topLeftCorner(open, open), Eigen::MatrixXd(), false);
        m.topLeftCorner(open, open) = schur.matrixT();
        if (schur.info() == Eigen::Success)
            break;
        if (inVain++ == mostRoundsInVain)
            return {};
        for (; open > 2 && (m(open - 1, open - 2) == 0 || m(open - 2, open - 3) == 0); inVain = 0)
            open -= m(open - 1, open - 2) == 0 ? 1 : 2;
    }
    return m;
}

/// The largest eigenvalue of MᵀM, by Lanczos's method with a basis that is kept orthogonal.
double largestSquare(const Eigen::MatrixXd& m, const std::stop_token& stop) {
    const Eigen::Index n = m.rows();
    Eigen::MatrixXd basis(n, n);
    Eigen::VectorXd diagonal(n);
    Eigen::VectorXd beside(n);
    // A start that no symmetry of the matrix can make orthogonal to what is sought.
    Eigen::VectorXd next = Eigen::VectorXd::LinSpaced(n, 1, double(n)).array().square().sin().matrix().normalized();
    double largest = 0;
    for (Eigen::Index count = 1;; ++count) {
        throwIfStopped(stop);
        basis.col(count - 1) = next;
        next = m.transpose() * (m * next);
        diagonal(count - 1) = basis.col(count - 1).dot(next);
        for (int pass = 0; pass < 2; ++pass)
            next -= basis.leftCols(count) * (basis.leftCols(count).transpose() * next);
        beside(count - 1) = next.norm();
        const bool exhausted = count == n || !std::isfinite(beside(count - 1)) ||
                               beside(count - 1) <= 1e-14 * diagonal.head(count).maxCoeff();
        if (count % 8 == 0 || exhausted) {
            Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> small;
            small.computeFromTridiagonal(diagonal.head(count), beside.head(count - 1), Eigen::EigenvaluesOnly);
            const double before = std::exchange(largest, small.eigenvalues().maxCoeff());
            if (exhausted || largest - before <= 1e-13 * largest)
                return largest;
        }
        next /= beside(count - 1);
    }
}

} // namespace

std::vector<std::complex<double>> eigenvaluesOf(std::span<const double> matrix, std::size_t size,
                                                const std::stop_token& stop) {
    const double scale = largestSize(matrix);
    if (!(scale < 1e150))
        return {};
    if (scale == 0)
        return std::vector<std::complex<double>>(size);
    if (size == 2) {
        const auto pair = eigenvaluesOfTwo(matrix);
        return {pair.begin(), pair.end()};
    }
    const Eigen::MatrixXd t = schurFormOf(transposeOf(matrix, size), stop);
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

double growthRate(std::span<const double> matrix, std::size_t size, const std::stop_token& stop) {
    if (size == 2)
        return largestSize(matrix) < 1e150 ? eigenvaluesOfTwo(matrix).front().real() : notANumber;
    double largest = notANumber;
    for (const std::complex<double> value : eigenvaluesOf(matrix, size, stop))
        largest = std::fmax(largest, value.real());
    return largest;
}

double normAtLeast(double least, std::span<const double> matrix, std::size_t size, const std::stop_token& stop) {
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
    if (size > largestAtOnce)
        return std::max(least, std::sqrt(largestSquare(m, stop)));
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> gram(m.transpose().lazyProduct(m), Eigen::EigenvaluesOnly);
    return std::max(least, std::sqrt(gram.eigenvalues().maxCoeff()));
}

LargestNorm::LargestNorm(std::size_t size, std::stop_token stop)
    : size_(size), stop_(std::move(stop)), capacity_(std::clamp<std::size_t>(8192 / (size * size), 1, 256)) {}

void LargestNorm::restart(double least) {
    largest_ = least;
    waiting_.clear();
    bounds_.clear();
}

void LargestNorm::add(std::span<const double> matrix) {
    if (size_ == 2 || size_ > largestAtOnce) {
        largest_ = normAtLeast(largest_, matrix, size_, stop_);
        return;
    }
    const double squares = Eigen::VectorXd::Map(matrix.data(), std::ssize(matrix)).squaredNorm();
    if (squares <= largest_ * largest_)
        return;
    bounds_.emplace_back(squares, waiting_.size());
    waiting_.insert(waiting_.end(), matrix.begin(), matrix.end());
    if (bounds_.size() == capacity_)
        value();
}

double LargestNorm::value() {
    // The likeliest first, so that it rules out the others.
    std::ranges::sort(bounds_, std::greater());
    for (const auto& [squares, place] : bounds_)
        if (const auto matrix = std::span(waiting_).subspan(place, size_ * size_);
            squares > largest_ * largest_ && exceeds(matrix))
            largest_ = normAtLeast(largest_, matrix, size_);
    restart(largest_);
    return largest_;
}

/// Whether Cholesky's method fails on largest² − MᵀM.
bool LargestNorm::exceeds(std::span<const double> matrix) {
    gram_.resize(size_ * size_);
    const auto product = [this](std::span<const double> rows, std::size_t i, std::size_t k, std::size_t count) {
        return std::inner_product(&rows[i * size_], &rows[i * size_] + count, &rows[k * size_], 0.0);
    };
    for (std::size_t i = 0; i < size_; ++i)
        for (std::size_t k = 0; k <= i; ++k) {
            const double rest =
                (i == k ? largest_ * largest_ : 0) - product(matrix, i, k, size_) - product(gram_, i, k, k);
            if (i == k && (std::isnan(rest) || rest <= 0))
                return true;
            gram_[i * size_ + k] = i == k ? std::sqrt(rest) : rest / gram_[k * size_ + k];
        }
    return false;
}

} // namespace parasol
