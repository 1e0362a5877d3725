#pragma once

// The modified equations to any order, by series arithmetic alone.
//
// Write the solution through z as q(t, h) = Σ c[m,n] tᵐ hⁿ with c[0,0] = z. Then fₙ(z) = c[1,n]. In the method's
// equation Ψ(q(t − h), q(t), q(t + h)) = 0 the coefficients of one total degree enter linearly, through
// M = 2 ∂Ψ/∂c. So with R the value of Ψ while those are still zero, for even n and m = degree − n,
//
//     m c[m,n] = −M⁻¹ R[m−1, n+1] − Σ C(m + e, e + 1) c[m+e, n−e]       over e = 2, 4, …, n.
//
// On the plain action this gives the principal modified equation, and on the doubled action the full system.
//
// A one-step scheme Φ is solved in series too, one degree after another. With R the value of Φ(q(t), h) while the
// coefficients of q of this degree are still zero,
//
//     m c[m,n] = R[m−1, n+1] − Σ C(m + e, e + 1) c[m+e, n−e]            over e = 1, 2, …, n.
//
// The series count t and h in the system's unit of time η, so their terms are ηⁿfₙ and ηⁿEₙ, and are summed with h/η.

#include "core/integrators/scheme.h"

namespace parasol {

/// The powers of h that a series keeps: 0, stride, 2·stride, … up to the order.
struct Powers {
    /// The even ones.
    Powers(int order) : highest(order - order % 2) {}
    Powers(const Scheme& scheme, int order)
        : highest(scheme.isSymmetric ? order - order % 2 : order), stride(scheme.isSymmetric ? 2 : 1) {}

    std::size_t count() const { return static_cast<std::size_t>(highest / stride) + 1; }

    int highest;
    int stride = 2;
};

/// z ↦ ηⁿfₙ for each of the Powers, one vector after another.
Evaluator modifiedTerms(const Scheme& scheme, int order);
Evaluator modifiedTerms(const Action& action, int order);

/// z ↦ ηⁿEₙ for each of the Powers: the terms of the modified energy. The scheme has an action of either kind.
Evaluator energyTerms(const Scheme& scheme, int order);

/// Σ hⁿ (term n), for terms that follow one another and each have the size of the sum.
template <class T>
void sumTerms(const Vector<T>& terms, Powers powers, const T& h, std::span<T> sum) {
    const T factor = powers.stride == 2 ? h * h : h;
    for (std::size_t i = 0; i < sum.size(); ++i) {
        T value = terms[terms.size() - sum.size() + i];
        for (std::size_t end = terms.size() - sum.size(); end > 0; end -= sum.size())
            value = value * factor + terms[end - sum.size() + i];
        sum[i] = value;
    }
}

/// z ↦ Σ hⁿ (term n), for an evaluator of terms that each have `size` numbers.
Evaluator summed(Evaluator terms, std::size_t size, Powers powers, double h);

/// Σ hⁿ fₙ(z) within a recording.
Vector<Term> modifiedField(const Scheme& scheme, int order, const Vector<Term>& z, const Term& h);

} // namespace parasol
