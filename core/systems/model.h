#pragma once

// A model is what a system is made of: typed formulas, or loops over pairs of vortices. Each is one file in models/.
// All other code sees a model only through System, which adds the values of the parameters and the units.

#include "core/numbers/enclosure.h"
#include "core/numbers/expansion.h"
#include "core/numbers/generic.h"
#include "core/numbers/tape.h"
#include "core/numbers/uncertain.h"
#include "core/numbers/wide.h"

namespace parasol {

class System;

/// A derivative of B(x; u, v) = ⟨x, α″(q)(u, v)⟩: by the weight x, by the direction v, or by the point q.
enum class BendBy { Weight, Direction, Point };

/// α and H of L = ⟨α(q), q̇⟩ − H(q) and their derivatives, on one number type. A is α′.
template <class T>
struct Lagrangian {
    virtual ~Lagrangian() = default;
    virtual Vector<T> alpha(const System& system, const Vector<T>& q) const = 0;

    /// A(q)ᵀv.
    virtual Vector<T> pullback(const System& system, const Vector<T>& q, const Vector<T>& v) const = 0;

    /// The vectors are x, u and v in a row. A derivative by the direction needs no v.
    virtual Vector<T> bend(const System& system, BendBy by, const Vector<T>& q, const Vector<T>& vectors) const = 0;

    virtual T hamiltonian(const System& system, const Vector<T>& q) const = 0;

    /// ∇H, differentiated along none, one or two directions.
    virtual Vector<T> gradient(const System& system, const Vector<T>& q, const Vector<Vector<T>>& directions) const = 0;
};

/// v ↦ A_skew(q)⁻¹v on one number type. Of series, either q or v must be cut.
template <class T>
struct SkewSolver {
    virtual ~SkewSolver() = default;
    virtual Vector<T> solve(const System& system, const Vector<T>& q, Vector<T> v) const = 0;
};

/// Loops on plain arrays that are faster than any recording, for a model with a linear α.
struct FlatLoops {
    /// The exact field of a series that is given as one state for each coefficient, from `firstOutput` on.
    Vector<double> (*fieldOfExpansion)(const System& system, std::span<const double> series, const Expansion& expansion,
                                       std::size_t firstOutput);

    /// (q, Y) ↦ (f(q), factor·f′(q) Y), with the square matrix Y row by row.
    Evaluator (*linearisedField)(const System& system, double factor);
};

/// How Newton's method treats the Jacobian of an implicit step.
enum class Jacobian {
    Dense,      ///< It is formed and factored in every iteration.
    NearSkew,   ///< The constant A_skew stands in for it while that converges, since factoring costs size³.
    MatrixFree, ///< The same, and after that only its products with vectors are formed, unless it can be recorded.
};

struct Model {
    /// The three further number types serve the searches for rounding errors, overflow and equilibria.
    using Lagrangians = OnSolverNumbers<Lagrangian, Uncertain, Wide, Enclosure>;
    using SkewSolvers = OnSolverNumbers<SkewSolver>;

    Lagrangians lagrangian;

    /// For the parameters and the units of this system, so that a constant A_skew can be factored once.
    SkewSolvers (*skewSolver)(const System& system);

    std::size_t skewBlockSize; ///< A_skew is block-diagonal, with blocks of this size.
    Jacobian jacobian;
    bool linearAlpha;
    bool worthRecording; ///< A tape of it runs faster than its own code.

    bool mayLoseDigits = false; ///< Large terms of it may cancel or overflow, as those of a typed formula can.
    bool restrictedDomain = false;
    bool piecewise = false;
    std::optional<Tape> narrowFeatures{}; ///< (parameters, begin, middle, end) ↦ NarrowFeatures, if it has any.
    std::optional<FlatLoops> flatLoops{};
};

} // namespace parasol
