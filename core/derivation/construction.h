#pragma once

// From the action of one step to L_disc, L_mesh, the modified equation and L_mod, one power of h after another.

#include "core/derivation/algebra.h"
#include "core/integrators/method.h"

#include <functional>

namespace parasol::algebra {

/// The coefficients of h⁰, h², ….
using EvenSeries = Expressions;

/// Some variables and their derivatives in time.
class Jets {
public:
    Jets(Symbols& symbols, std::span<const std::string> names, std::span<const std::string> indices, int highest);

    std::size_t size() const { return levels_.front().size(); }
    int highest() const { return static_cast<int>(levels_.size()) - 1; }
    const Expressions& operator[](int dots) const { return levels_.at(dots); }

    /// d/dt.
    ex derivative(const ex& value) const;

private:
    std::vector<Expressions> levels_;
};

/// A symbolic system, in the variables q[0].
struct SymbolicSystem {
    const Jets& q;
    Expressions alpha;
    ex hamiltonian;

    /// ⟨α(q), q̇⟩ − H(q).
    ex lagrangian() const;
};

/// α₂ and H₂ of the corrected variant, as core/integrators/correction.h defines them.
SymbolicSystem correctionOf(const SymbolicSystem& model, const Method& method, const Symbols& symbols);

/// The points that a step joins, and their derivatives: each entry is a list like Jets::operator[].
struct StepEnds {
    std::vector<Expressions> first;
    std::vector<Expressions> second;
};

/// L_disc[q]: the action per unit time of a step from first(t − h/2) to second(t + h/2), as the mean over `steps`.
EvenSeries expandedAction(const SymbolicSystem& model, const Method& method, std::span<const StepEnds> steps,
                          std::size_t terms);

/// The paper's way from L_disc[z] on.
struct Construction {
    EvenSeries mesh;
    std::vector<EvenSeries> field; ///< One for each variable.
    EvenSeries modified;
    EvenSeries energy;
};

/// Of A_skew.
struct SingularEverywhere : std::exception {};

/// This and the next two throw SingularEverywhere.
Construction construct(const EvenSeries& discrete, const Jets& z, const Symbols& symbols);

/// The Euler–Lagrange equations of a Lagrangian that is linear in the velocities are M ż + rest = 0, with M = A_skew.
class LeadingEquations {
public:
    LeadingEquations(const ex& lagrangian, const Jets& z, const Symbols& symbols);

    /// The ż for any other rest.
    Expressions solve(const Expressions& others) const;

    Expressions rest;

private:
    Expressions inverse_;
};

/// The field of a Lagrangian that is linear in the velocities.
Expressions fieldOf(const ex& lagrangian, const Jets& z, const Symbols& symbols);

GiNaC::exmap replacing(const Expressions& symbols, const Expressions& values);
GiNaC::numeric exactly(Fraction fraction);
ex exactly(const Coefficient& coefficient);

struct SymbolicNode {
    ex position;
    ex weight;
};

/// The method's quadrature, with rising nodes.
std::vector<SymbolicNode> symbolicNodesOf(const Method& method);

/// ∂value/∂variable, expanded.
ex by(const ex& value, const ex& variable);

/// Σ ∂value/∂variable · direction.
ex along(const ex& value, const Expressions& variables, const std::function<ex(std::size_t)>& direction);

} // namespace parasol::algebra
