#pragma once

// A scene may state metres beside kilogram metres per second, or steps of 1e-23 seconds. So the solvers measure each
// variable against a unit that is found from the scene. Units are powers of two, and scaling by them rounds nothing.

#include "core/numbers/vectors.h"

namespace parasol {

class System;

struct Units {
    Vector<double> ofVariables;
    double ofTime = 1; ///< Near h, so that no term of a series in h leaves the range of doubles.

    /// Of one entry of a state, or of several states in a row.
    double of(std::size_t index) const { return ofVariables[index % ofVariables.size()]; }

    /// One or more states in a row, as multiples of the units.
    template <class T>
    Vector<T> measured(Vector<T> values) const {
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = 1 / of(i) * values[i];
        return values;
    }

    /// The largest of measured(), or NaN if there is one.
    double sizeOf(std::span<const double> values) const;
    double distance(std::span<const double> a, std::span<const double> b) const;
};

/// Units that suit the motion from these states. They are all 1 where the scene is of an ordinary size.
/// The kick may be empty, and h is 0 where there is no step.
Units unitsFor(const System& system, std::span<const Vector<double>> starts, double h, const Vector<double>& kick = {});

} // namespace parasol
