#pragma once

// Loops that a kind of system brings in place of recorded formulas, where those would be too long. A kernel is for
// α = (−sy, sx) for each body of strength s, so only H is left to it.

#include "core/numbers/expansion.h"
#include "core/numbers/tape.h"

#include <tuple>

namespace parasol {

template <class T>
struct KernelOn {
    T (*hamiltonian)(const Vector<T>& strengths, const Vector<T>& positions, const std::stop_token& stop);

    /// ∇H, differentiated along each of up to two directions.
    Vector<T> (*gradientAlong)(const Vector<T>& strengths, const Vector<T>& positions,
                               const Vector<Vector<T>>& directions, const std::stop_token& stop);
};

struct Kernel {
    std::tuple<KernelOn<double>, KernelOn<Term>, KernelOn<Series<double>>, KernelOn<Series<Term>>> loops;

    /// ∇H of a series that is given as one state for each coefficient. So is the result, from `firstOutput` on.
    Vector<double> (*gradientOfExpansion)(std::span<const double> strengths, std::span<const double> positions,
                                          const Expansion& expansion, std::size_t firstOutput,
                                          const std::stop_token& stop);

    /// (q, Y) ↦ (f(q), factor·f′(q) Y), with the square matrix Y row by row.
    void (*linearisedField)(std::span<const double> strengths, double factor, std::span<const double> state,
                            std::span<double> rates, const std::stop_token& stop);

    template <class T>
    const KernelOn<T>& on() const {
        return std::get<KernelOn<T>>(loops);
    }

    template <class T>
    static Vector<T> alpha(const Vector<T>& strengths, const Vector<T>& positions) {
        Vector<T> values(positions.size());
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            values[2 * j] = -1.0 * strengths[j] * positions[2 * j + 1];
            values[2 * j + 1] = strengths[j] * positions[2 * j];
        }
        return values;
    }

    /// A_skew has the blocks 2s [[0, 1], [−1, 0]]. Several vectors may follow one another.
    template <class T>
    static Vector<T> solveSkew(const Vector<T>& strengths, Vector<T> v) {
        for (std::size_t j = 0; j < strengths.size(); ++j) {
            const T scale = 0.5 / strengths[j];
            for (std::size_t i = 2 * j; i < v.size(); i += 2 * strengths.size())
                v[i + 1] = scale * std::exchange(v[i], -1.0 * scale * v[i + 1]);
        }
        return v;
    }
};

} // namespace parasol
