#pragma once

// The corrected variant, which is the modifying integrator of the paper's outlook: the blend θ is applied to
// α − h²α₂ and H − h²H₂, and then has no error of order h². With B(x; u, v) = ⟨x, α″(u, v)⟩, and v = f(q),
//
//     ⟨α₂, w⟩ = θ (B(v; v, w) − H″(v, w))/4 − (1 − θ) B(w; v, v)/8
//     H₂      = (3θ − 1) B(v; v, v)/12 − (1 + 3θ) H″(v, v)/24.
//
// Any other symmetric quadrature has the same terms of order h², with its spread for θ.

#include "core/systems/system.h"

namespace parasol {

/// α₂ and H₂ at one point, on any number type.
template <class T>
class Correction {
public:
    /// Of ∇H and of its derivatives in a direction: for the constructor and alpha(), and for pull() beyond those.
    static constexpr std::size_t evaluationsOfAlpha = 2;
    static constexpr std::size_t evaluationsOfPull = 3;

    /// The system must outlive the correction.
    Correction(const System& system, const Term& theta, Vector<T> q)
        : system_(system), theta_(theta), q_(std::move(q)), v_(system.field(q_)),
          hessianV_(system.gradient<T>(q_, {v_})) {
        if (!system.hasLinearAlpha())
            bendV_ = system.bend(BendBy::Weight, q_, v_, v_, v_);
    }

    Vector<T> alpha() const {
        Vector<T> sum = weighted(-theta_ / 4, hessianV_);
        if (system_.hasLinearAlpha())
            return sum;
        sum = plusWeighted(std::move(sum), theta_ / 4, system_.bend(BendBy::Direction, q_, v_, v_));
        return plusWeighted(std::move(sum), (theta_ - 1) / 8, bendV_);
    }

    T hamiltonian() const {
        const Vector<T> sum = weighted(-hessianShare(), hessianV_);
        return dot(system_.hasLinearAlpha() ? sum : plusWeighted(sum, bendShare(), bendV_), v_);
    }

    /// The gradient in q of G = ⟨α₂, w⟩ − h H₂, which is B(v; v, r₁) + B(r₂; v, v) − H″(v, r₃).
    ///
    /// v depends on q too. That adds f′ᵀ ∂G/∂v, the gradient of ⟨λ, ∇H − A_skew v⟩ for λ = −A_skew⁻¹ ∂G/∂v.
    Vector<T> pull(const Vector<T>& w, const T& h) const {
        const bool bends = !system_.hasLinearAlpha();
        const Vector<T> hv = plusScaled(Vector<T>(v_.size(), T(0.0)), h, v_);
        const Vector<T> r1 = weighted(theta_ / 4, w);
        const Vector<T> r3 = plusWeighted(r1, -hessianShare(), hv);
        Vector<T> byQ = weighted(-1, system_.gradient<T>(q_, {v_, r3}));
        Vector<T> byV = weighted(-1, system_.gradient<T>(q_, {plusWeighted(r3, -hessianShare(), hv)}));
        const auto add = [](Vector<T>& sum, const auto& weight, const Vector<T>& values) {
            sum = plusScaled(std::move(sum), weight, values);
        };
        if (bends) {
            const Vector<T> r2 = plusWeighted(weighted((theta_ - 1) / 8, w), -bendShare(), hv);
            add(byQ, 1.0, system_.bend(BendBy::Point, q_, v_, v_, r1));
            add(byQ, 1.0, system_.bend(BendBy::Point, q_, r2, v_, v_));
            add(byV, 1.0, system_.bend(BendBy::Weight, q_, v_, v_, r1));
            add(byV, 1.0, system_.bend(BendBy::Direction, q_, v_, r1));
            add(byV, 2.0, system_.bend(BendBy::Direction, q_, r2, v_));
            add(byV, h, weighted(-bendShare(), bendV_));
        }
        const Vector<T> lambda = weighted(-1, system_.solveSkew(q_, std::move(byV)));
        add(byQ, 1.0, system_.gradient<T>(q_, {lambda}));
        if (bends) {
            add(byQ, -1.0, system_.bend(BendBy::Direction, q_, v_, lambda));
            add(byQ, 1.0, system_.bend(BendBy::Direction, q_, lambda, v_));
        }
        return byQ;
    }

private:
    Term bendShare() const { return (3 * theta_ - 1) / 12; }
    Term hessianShare() const { return (3 * theta_ + 1) / 24; }

    const System& system_;
    Term theta_;
    Vector<T> q_;
    Vector<T> v_;
    Vector<T> hessianV_;
    Vector<T> bendV_; ///< α″(v, v); empty for a linear α.
};

} // namespace parasol
