#pragma once

// The little vector algebra that generic code needs, for any number type.

#include "core/numbers/term.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace parasol {

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double roundoff = std::numeric_limits<double>::epsilon();

/// a + weight·b.
template <class T, class Weight>
Vector<T> plusScaled(Vector<T> a, const Weight& weight, const Vector<T>& b) {
    for (std::size_t i = 0; i < a.size(); ++i)
        a[i] = a[i] + weight * b[i];
    return a;
}

/// The same for a weight that may be an input of a recording, and is cheaper where it is not.
template <class T>
Vector<T> plusWeighted(Vector<T> a, const Term& weight, const Vector<T>& b) {
    return weight.isConstant() ? plusScaled(std::move(a), weight.factor, b)
                               : plusScaled(std::move(a), numberOf<T>(weight), b);
}

template <class T>
Vector<T> weighted(const Term& weight, const Vector<T>& values) {
    return plusWeighted(Vector<T>(values.size(), T(0.0)), weight, values);
}

template <class T>
T dot(const Vector<T>& a, const Vector<T>& b) {
    T sum(0.0);
    for (std::size_t i = 0; i < a.size(); ++i)
        sum = sum + a[i] * b[i];
    return sum;
}

template <class T>
Vector<T> slice(const Vector<T>& all, std::size_t first, std::size_t count) {
    return {all.begin() + first, all.begin() + first + count};
}

template <class T>
Vector<T> entriesAt(const Vector<T>& all, const std::vector<std::size_t>& indices) {
    Vector<T> entries(indices.size());
    std::ranges::transform(indices, entries.begin(), [&](std::size_t index) { return all[index]; });
    return entries;
}

template <class T>
Vector<T> joined(Vector<T> first, const Vector<T>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// The largest absolute value, or NaN if there is one.
inline double largestSize(std::span<const double> values) {
    double largest = 0;
    for (const double value : values) {
        if (std::isnan(value))
            return notANumber;
        largest = std::max(largest, std::abs(value));
    }
    return largest;
}

/// The same within a recording. It is not finite if a value is not.
inline Term largestSize(const Vector<Term>& values) {
    // A comparison drops a NaN, and a sum keeps it.
    Term largest;
    Term sum;
    for (const Term& value : values) {
        largest = larger(largest, larger(value, -1.0 * value));
        sum += value;
    }
    return largest + 1e-300 * sum;
}

inline bool allFinite(std::span<const double> values) {
    return std::isfinite(largestSize(values));
}

/// The Euclidean norm of so many entries, also where their squares underflow.
template <class EntryAt>
double normOf(std::size_t count, EntryAt entryAt) {
    const auto scaledNorm = [&](double scale) {
        double squares = 0;
        for (std::size_t i = 0; i < count; ++i) {
            const double entry = scale * entryAt(i);
            squares += entry * entry;
        }
        return std::sqrt(squares) / scale;
    };
    const double norm = scaledNorm(1);
    return norm < 1e-140 ? scaledNorm(0x1p600) : norm;
}

inline double distanceBetween(std::span<const double> a, std::span<const double> b) {
    return normOf(a.size(), [&](std::size_t i) { return a[i] - b[i]; });
}

} // namespace parasol
