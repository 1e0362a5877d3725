#pragma once

// Loops that a kind of system brings in place of recorded formulas, where those would be too long. A kernel is for
// α = (−sy, sx) for each body of strength s, so only H is left to it.

#include "core/numbers/tape.h"

#include <tuple>

namespace parasol {

template <class T>
struct KernelOn {
    T (*hamiltonian)(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop);
    Vector<T> (*gradient)(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop);
    Vector<T> (*gradientAlong)(const Vector<T>& strengths, const Vector<T>& positions,
                               const Vector<Vector<T>>& directions, const std::stop_token& stop);
};

struct Kernel {
    std::tuple<KernelOn<double>, KernelOn<Term>, KernelOn<Series<double>>, KernelOn<Series<Term>>> loops;

    template <class T>
    const KernelOn<T>& on() const {
        return std::get<KernelOn<T>>(loops);
    }

    template <class T>
    static Vector<T> alpha(const Vector<T>& strengths, const Vector<T>& positions) {
        Vector<T> values;
        values.reserve(positions.size());
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            values.push_back(-1.0 * strengths[j] * positions[2 * j + 1]);
            values.push_back(strengths[j] * positions[2 * j]);
        }
        return values;
    }

    /// A_skew has the blocks 2s [[0, 1], [−1, 0]].
    template <class T>
    static Vector<T> solveSkew(const Vector<T>& strengths, Vector<T> v) {
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            const T scale = 0.5 / strengths[j];
            v[2 * j + 1] = scale * std::exchange(v[2 * j], -1.0 * scale * v[2 * j + 1]);
        }
        return v;
    }
};

} // namespace parasol
