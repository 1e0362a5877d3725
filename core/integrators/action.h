#pragma once

// The action of one step from a to b, for a quadrature with nodes cᵢ and weights wᵢ, at qᵢ = a + cᵢ(b − a):
//
//     S   = Σ wᵢ [ ⟨α(qᵢ), b − a⟩ − h H(qᵢ) ]
//     D₁S = Σ wᵢ [ (1 − cᵢ) (A(qᵢ)ᵀ(b − a) − h ∇H(qᵢ)) − α(qᵢ) ]
//
// A symmetric rule has S(a, b, h) = −S(b, a, −h), which gives D₂S. The method is D₂S(a, b) + D₁S(b, c) = 0.

#include "core/integrators/method.h"
#include "core/systems/system.h"

namespace parasol {

/// Doubled: the variables are (x, y), and the action is ½ S(x₀ + y₀, x₁ − y₁) + ½ S(x₀ − y₀, x₁ + y₁).
enum class Form { Plain, Doubled };

class Action {
public:
    Action(System system, const Method& method, Form form = Form::Plain)
        : system_(std::move(system)), nodes_(nodesOf(method)), spread_(spreadOf(method).value()), form_(form) {}

    const System& system() const { return system_; }
    std::size_t size() const { return (form_ == Form::Plain ? 1 : 2) * system_.size(); }

    /// Whether a step is c = a + 2h f(b), with nothing to solve.
    bool isExplicit() const { return system_.hasLinearAlpha() && spread() == 1; }

    /// See spreadOf().
    double spread() const { return spread_; }

    /// S, in the plain form.
    template <class T>
    T value(const Vector<T>& a, const Vector<T>& b, const T& h) const {
        const Vector<T> chord = plusScaled(b, -1.0, a);
        T sum(0.0);
        for (const auto [position, weight] : nodes_) {
            const Vector<T> q = between(a, b, position);
            sum = sum + weight * (dot(system_.alpha(q), chord) - h * system_.hamiltonian(beforeFactorH(q)));
        }
        return sum;
    }

    /// D₁S. A null h stands for zero, and saves the work on H.
    template <class T>
    Vector<T> byFirst(const Vector<T>& a, const Vector<T>& b, const T* h) const {
        if (form_ == Form::Plain)
            return plainByFirst(a, b, h);
        const std::size_t n = system_.size();
        const auto mixed = [n](const Vector<T>& z, double sign) {
            return plusScaled(slice(z, 0, n), sign, slice(z, n, n));
        };
        const Vector<T> even = plainByFirst(mixed(a, 1), mixed(b, -1), h);
        const Vector<T> odd = plainByFirst(mixed(a, -1), mixed(b, 1), h);
        return plusScaled(Vector<T>(2 * n, T(0.0)), 0.5,
                          joined(plusScaled(even, 1.0, odd), plusScaled(even, -1.0, odd)));
    }

    /// D₂S.
    template <class T>
    Vector<T> bySecond(const Vector<T>& a, const Vector<T>& b, const T& h) const {
        const T backwards = -1.0 * h;
        return plusScaled(Vector<T>(size(), T(0.0)), -1.0, byFirst(b, a, &backwards));
    }

private:
    template <class T>
    static Vector<T> between(const Vector<T>& a, const Vector<T>& b, double position) {
        if (position == 0 || position == 1)
            return position == 0 ? a : b;
        return plusScaled(plusScaled(Vector<T>(a.size(), T(0.0)), 1 - position, a), position, b);
    }

    template <class T>
    Vector<T> plainByFirst(const Vector<T>& a, const Vector<T>& b, const T* h) const {
        const Vector<T> chord = plusScaled(b, -1.0, a);
        Vector<T> sum(a.size(), T(0.0));
        for (const auto [position, weight] : nodes_) {
            const Vector<T> q = between(a, b, position);
            sum = plusScaled(std::move(sum), -weight, system_.alpha(q));
            if (position == 1)
                continue;
            Vector<T> u = system_.pullback(q, chord);
            if (h)
                u = plusScaled(std::move(u), -1.0 * *h, system_.gradient(beforeFactorH(q)));
            sum = plusScaled(std::move(sum), weight * (1 - position), u);
        }
        return sum;
    }

    System system_;
    std::vector<QuadratureNode> nodes_;
    double spread_;
    Form form_;
};

} // namespace parasol
