#pragma once

// Linear equations by plane rotations, on any number type.

#include "core/numbers/term.h"

#include <algorithm>
#include <utility>

namespace parasol {

/// The same ratios, spread evenly about 1 by a power of two. Weights that are all tiny would make rows underflow.
inline Vector<double> centredWeights(Vector<double> weights) {
    const auto [least, most] = std::ranges::minmax(weights);
    for (double& weight : weights)
        weight = std::ldexp(weight, -(std::ilogb(least) + std::ilogb(most)) / 2);
    return weights;
}

/// Solves M x = b on any number type. Plane rotations need no search for a pivot, so the solve can be recorded once
/// and run for many matrices in vector lanes. Known zeros cost nothing: a block-diagonal M is solved in linear time.
template <class T>
class LinearSolver {
public:
    /// The matrix is given row by row. If it is singular, solutions are not finite or are huge.
    /// Rotations add rows to each other, so rows in different units need weights that make them comparable. A shorter
    /// list of weights repeats.
    LinearSolver(Vector<T> matrix, std::size_t size, const Vector<double>& weights = {1}) : rows_(size) {
        const auto entry = [&](std::size_t row, std::size_t column) -> T& { return matrix[row * size + column]; };
        if (size == 2 && !isZero(entry(0, 0))) {
            const T scale = T(1.0) / (entry(0, 0) * entry(1, 1) - entry(0, 1) * entry(1, 0));
            inverse_ = {scale * entry(1, 1), -scale * entry(0, 1), -scale * entry(1, 0), scale * entry(0, 0)};
            return;
        }
        const Vector<double> centred = size == 0 ? weights : centredWeights(weights);
        for (std::size_t row = 0; row < size; ++row) {
            rows_[row].weight = centred[row % centred.size()];
            for (std::size_t column = 0; column < size; ++column)
                entry(row, column) = rows_[row].weight * entry(row, column);
        }
        for (std::size_t top = 0; top < size; ++top) {
            for (std::size_t row = top + 1; row < size; ++row) {
                if (isZero(entry(row, top)))
                    continue;
                rotations_.push_back(rotationFor(top, row, entry(top, top), entry(row, top)));
                for (std::size_t column = top; column < size; ++column)
                    rotations_.back().apply(entry(top, column), entry(row, column));
            }
            rows_[top].reciprocal = T(1.0) / entry(top, top);
            for (std::size_t column = top + 1; column < size; ++column)
                if (!isZero(entry(top, column)))
                    rows_[top].others.emplace_back(column, entry(top, column));
        }
    }

    Vector<T> solve(Vector<T> b) const {
        if (!inverse_.empty())
            return {inverse_[0] * b[0] + inverse_[1] * b[1], inverse_[2] * b[0] + inverse_[3] * b[1]};
        for (std::size_t row = 0; row < rows_.size(); ++row)
            b[row] = rows_[row].weight * b[row];
        for (const Rotation& rotation : rotations_)
            rotation.apply(b[rotation.upper], b[rotation.lower]);
        for (std::size_t row = rows_.size(); row-- > 0;) {
            for (const auto& [column, value] : rows_[row].others)
                b[row] = b[row] - value * b[column];
            b[row] = b[row] * rows_[row].reciprocal;
        }
        return b;
    }

private:
    struct Rotation {
        std::size_t upper;
        std::size_t lower;
        T cosine;
        T sine;

        void apply(T& a, T& b) const { b = cosine * b - sine * std::exchange(a, cosine * a + sine * b); }
    };

    struct Row {
        double weight = 1;
        T reciprocal{};
        Vector<std::pair<std::size_t, T>> others;
    };

    static Rotation rotationFor(std::size_t upper, std::size_t lower, const T& a, const T& b) {
        if (isZero(a))
            return {upper, lower, T(0.0), T(1.0)};
        // The nudge makes the rotation the identity, and not 0/0, where both entries turn out to be zero.
        const T nudged = a + T(1e-150);
        const T scale = T(1.0) / call(Function::Sqrt, nudged * nudged + b * b);
        return {upper, lower, scale * nudged, scale * b};
    }

    Vector<T> inverse_;
    Vector<Rotation> rotations_;
    Vector<Row> rows_;
};

} // namespace parasol
