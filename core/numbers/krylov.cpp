#include "core/numbers/krylov.h"

#include <utility>

namespace parasol {

Vector<double> solveByProducts(const std::function<Vector<double>(const Vector<double>&)>& timesMatrix,
                               const Vector<double>& b, double tolerance, int mostProducts) {
    const double length = std::sqrt(dot(b, b));
    if (length == 0)
        return b;
    // Arnoldi's orthonormal basis, and M in it, made triangular by one plane rotation for each column.
    Vector<Vector<double>> basis{weighted(1 / length, b)};
    Vector<Vector<double>> columns;
    Vector<std::pair<double, double>> rotations;
    Vector<double> right{length};
    const auto rotate = [&](Vector<double>& values, std::size_t row) {
        const auto [cosine, sine] = rotations[row];
        values[row + 1] =
            cosine * values[row + 1] - sine * std::exchange(values[row], cosine * values[row] + sine * values[row + 1]);
    };
    do {
        Vector<double> next = timesMatrix(basis.back());
        Vector<double>& column = columns.emplace_back();
        for (const Vector<double>& direction : basis) {
            column.push_back(dot(next, direction));
            next = plusScaled(std::move(next), -column.back(), direction);
        }
        column.push_back(std::sqrt(dot(next, next)));
        basis.push_back(weighted(1 / column.back(), next));
        const std::size_t last = rotations.size();
        for (std::size_t row = 0; row < last; ++row)
            rotate(column, row);
        const double diagonal = std::hypot(column[last], column[last + 1]);
        rotations.emplace_back(column[last] / diagonal, column[last + 1] / diagonal);
        rotate(column, last);
        right.push_back(0);
        rotate(right, last);
    } while (std::abs(right.back()) > tolerance * length && std::ssize(columns) < mostProducts);

    Vector<double> solution(b.size());
    for (std::size_t k = columns.size(); k-- > 0;) {
        const double share = right[k] / columns[k][k];
        for (std::size_t row = 0; row < k; ++row)
            right[row] -= share * columns[k][row];
        solution = plusScaled(std::move(solution), share, basis[k]);
    }
    return solution;
}

} // namespace parasol
